tests:
  - name: greets by name
    request: { path: /shop/hello/Ada }
    expect:
      status: 200
      body: { greeting: "Hello, Ada" }
      logs: [greeting = Ada]

  - name: reports what the warehouse has
    mocks:
      - endpoint: Warehouse
        reply: { body: { count: 12 } }
    request: { path: /shop/stock/kite }
    expect:
      body: { item: kite, available: 12 }
      calls:
        - { method: GET, url: "http://warehouse.example/items/kite" }

  - name: says so when the warehouse is too slow
    mocks:
      - { endpoint: Warehouse, fail: timeout }
    request: { path: /shop/stock/kite }
    expect:
      status: 503
      body: { error: the warehouse does not answer }
