mocks:
  - body: <item>kite</item>
    delayMs: 20
    reply: { body: <item price="24">kite</item> }
  - body: <item>reel</item>
    reply: { body: <item price="7">reel</item> }

tests:
  - name: keeps the basket's order though the first line is priced last
    request: &basket
      path: /baskets
      body: <basket><line><item>kite</item></line><line><item>reel</item></line></basket>
    expect:
      body: |
        <priced>
          <line><item price="24">kite</item></line>
          <line><item price="7">reel</item></line>
        </priced>

  - name: leaves out a line whose call times out
    mocks:
      - { body: <item>kite</item>, fail: timeout }
    request: *basket
    expect:
      body: <priced><line><item price="7">reel</item></line></priced>
