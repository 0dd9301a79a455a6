tests:
  - name: computes, cuts and types properties
    request: { path: /properties/label, body: <loan><code>SF-0042</code></loan> }
    expect:
      body: { label: Loan of SF-0042, number: 42 }
      properties: { digits: "0042", number: 42 }
      logs: ["label = Loan of SF-0042, number = 42"]

  - name: answers in JSON if the client accepts that
    request: { path: /properties/hours, headers: { Accept: application/json } }
    expect:
      headers: { Content-Type: !contains application/json, Cache-Control: max-age=3600 }
      body: { hours: { opens: 9, closes: 17 } }

  - name: answers in XML if the client accepts that
    request: { path: /properties/hours, headers: { Accept: application/xml } }
    expect:
      body: <hours><opens>9</opens><closes>17</closes></hours>

  - name: reads the registry
    request: { path: /properties/featured }
    expect:
      body: { title: An Atlas of Tides, shelf: maps, days: 21 }

  - name: reads into JSON that a property kept
    request:
      path: /properties/reader
      body: { reader: { tastes: [maps, verse] } }
    expect:
      body: { favourite: maps }

  - name: changes the addressing fields
    request: { path: /properties/addressing }
    expect:
      body: { to: /properties/addressing, faultTo: "urn:library:help-desk", replyTo: "" }
