tests:
  - name: asks each gauge once, and refuses a fourth request
    mocks:
      - { url: "*/gauges/oslo", reply: { body: { metres: 0.4 } } }
      - { url: "*/gauges/bergen", reply: { body: { metres: 1.2 } } }
    steps:
      - request: { path: /tides/oslo }
        expect: { body: { metres: 0.4 }, calls: [{ url: "*/oslo" }] }
      - request: { path: /tides/oslo }
        expect: { body: { metres: 0.4 }, calls: [] }
      - request: { path: /tides/bergen }
        expect: { body: { metres: 1.2 } }
      - request: { path: /tides/oslo }
        expect: { status: 429 }
