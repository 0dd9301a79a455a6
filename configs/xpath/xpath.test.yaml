tests:
  - name: $url, $trp and $axis2 describe the request
    request: { path: "/xpath/request?city=Oslo", headers: { X-Desk: north } }
    expect: { body: GET for Oslo from desk north }

  - name: JSON has an envelope too
    request: { path: /xpath/envelope, body: { parcel: { kg: 3 } } }
    expect: { body: <parcel><kg>3</kg></parcel> }

  - name: encodes and decodes
    request: { path: "/xpath/encode?text=th%C3%A9+vert" }
    expect: { body: dGjDqSB2ZXJ0 th%E9%20vert }

  - name: runs XPath 2.0
    request: { path: /xpath/stops, body: <route><stop>Oslo</stop><stop>Bergen</stop></route> }
    expect: { body: Bergen to Oslo }

  - name: $ctx reads what a fault set
    request: { path: "/xpath/number?n=many" }
    expect: { status: 400, body: !contains many }

  - name: $header and $body are the parts of an envelope
    request:
      path: /services/Parcels
      body: |
        <e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns="urn:parcels">
          <e:Header><depot>Oslo</depot></e:Header>
          <e:Body><track><id>P7</id></track></e:Body>
        </e:Envelope>
    expect:
      expressions:
        $body/p:found: P7
        $body/p:found/@depot: Oslo
        $body/p:found/@format: soap12

namespaces: { p: "urn:parcels" }
