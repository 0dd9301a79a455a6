env: { ORDERS_URL: "http://orders.example/service" }

tests:
  - name: opens one sequence for a batch, and numbers its orders
    mocks:
      - body: !contains CreateSequence
        reply:
          body: |
            <e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns="http://docs.oasis-open.org/ws-rx/wsrm/200702">
              <e:Body><CreateSequenceResponse><Identifier>urn:batch:7</Identifier></CreateSequenceResponse></e:Body>
            </e:Envelope>
      - reply:
          body: |
            <e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns="http://docs.oasis-open.org/ws-rx/wsrm/200702">
              <e:Header>
                <SequenceAcknowledgement>
                  <Identifier>urn:batch:7</Identifier>
                  <AcknowledgementRange Lower="1" Upper="2"/>
                </SequenceAcknowledgement>
              </e:Header>
              <e:Body><taken xmlns=""/></e:Body>
            </e:Envelope>
    steps:
      - request: &order { path: /orders, body: <order batch="7"/> }
        expect:
          status: 200
          calls:
            - body: !contains CreateSequence
            - body: !contains MessageNumber>1<
      - request: *order
        expect:
          status: 200
          calls:
            - body: !contains MessageNumber>2<
