tests:
  - name: gathers every supplier's offer and names the lowest price
    request: { path: /prices/kite }
    expect:
      status: 200
      body:
        item: kite
        lowest: 19.50
        offers:
          - { supplier: north, price: 24.90, days: 2 }
          - { supplier: harbour, price: 19.50, days: 6 }
          - { supplier: summit, price: 22.00, days: 1 }

  - name: asks one supplier
    request:
      template: ask
      parameters: { supplier: summit }
      properties: { uri.var.item: kite }
    expect:
      body: !including { supplier: summit }
