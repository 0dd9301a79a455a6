tests:
  - name: totals an order with a function from the registry
    request:
      path: /scripts/total
      body: { lines: [{ price: 1.25, count: 4 }] }
    expect:
      body: { cents: 500 }

  - name: picks the gifts with E4X
    request:
      path: /scripts/gifts
      body: <order><line gift="yes">pen</line><line>ink</line></order>
    expect:
      body: <gifts><wrap>PEN</wrap></gifts>

  - name: stops a test order and lets another pass
    steps:
      - request: { path: /scripts/screen, body: <order><buyer>Test</buyer></order> }
        expect: { status: 202, body: "" }
      - request: { path: /scripts/screen, body: <order><buyer>Ada</buyer></order> }
        expect: { status: 200, body: <order><buyer>Ada</buyer></order> }
