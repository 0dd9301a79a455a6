tests:
  - name: answers without waiting for the warehouse
    request: &order { path: /orders, body: { item: kite } }
    expect: { status: 202, body: { queued: true }, calls: [] }

  - name: tries again until the warehouse has the order
    background: true
    mocks:
      - { endpoint: Warehouse, fail: unreachable, times: 1 }
      - { endpoint: Warehouse, reply: { body: { item: kite } } }
    request: *order
    expect:
      logs: [delivered = kite]
      calls:
        - body: { item: kite }
        - body: { item: kite }
