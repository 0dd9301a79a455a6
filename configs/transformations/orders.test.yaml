tests:
  - name: makes an invoice with XSLT
    request:
      path: /orders/invoice
      body: &order |
        <order>
          <line item="ink" count="12" price="2.5"/>
          <line item="pen" count="1" price="9"/>
          <line item="ink" count="2" price="3"/>
        </order>
    expect:
      body: |
        <invoice currency="EUR">
          <item name="ink">36</item>
          <item name="pen">9</item>
        </invoice>

  - name: picks the large lines with XQuery
    request: { path: /orders/bulk, body: *order }
    expect: { body: <bulk><item>ink</item></bulk> }

  - name: refuses an order that breaks the schema
    request:
      sequence: checkOrder
      body: <order><line item="ink" count="0" price="2"/></order>
    expect: { status: 400, body: !contains positiveInteger }
