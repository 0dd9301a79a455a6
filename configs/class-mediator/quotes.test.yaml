tests:
  - name: a large order gets the discount
    request: { path: /quotes, body: <quote><quantity>12</quantity><price>80</price></quote> }
    expect:
      body: <quote><quantity>12</quantity><price>68.00</price></quote>
      headers: { X-Discounted: "true" }

  - name: a small order does not
    request: { path: /quotes, body: <quote><quantity>9</quantity><price>80</price></quote> }
    expect:
      body: <quote><quantity>9</quantity><price>80</price></quote>
      headers: { X-Discounted: "false" }

  - name: what the class throws reaches the fault sequence
    request: { path: /quotes, body: <quote/> }
    expect: { status: 400, body: <error>a quote needs a price</error> }
