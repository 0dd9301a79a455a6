tests:
  - name: discounts a large quantity
    request: { path: /quotes, body: <quote><quantity>12</quantity><price>80</price></quote> }
    expect:
      headers: { X-Discounted: true }
      body: <quote><quantity>12</quantity><price>68.00</price></quote>

  - name: leaves a small quantity as it is
    request: { path: /quotes, body: <quote><quantity>9</quantity><price>80</price></quote> }
    expect:
      properties: { discounted: false }
      expressions: { //price: 80 }

  - name: answers with what the class threw
    request: { path: /quotes, body: <quote/> }
    expect: { status: 400, body: !contains a quote needs a price }
