tests:
  - name: quotes in the client's currency
    request:
      path: /parcels/1.0/quote
      headers: { X-Currency: CHF }
      body: { kilograms: 3 }
    expect:
      status: 200
      body: { price: 10, currency: CHF }

  - name: refuses a parcel that weighs nothing
    request: { path: /parcels/1.0/quote, body: { kilograms: 0 } }
    expect: { status: 400 }

  - name: answers a browser's preflight
    request:
      method: OPTIONS
      path: /parcels/1.0/quote
      headers: { Origin: "https://shop.example", Access-Control-Request-Method: POST }
    expect:
      status: 200
      headers: { Access-Control-Allow-Methods: !contains POST }
