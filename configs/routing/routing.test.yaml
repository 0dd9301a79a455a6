mocks:
  - url: http://localhost:8280/depots/*
    reply: { body: <booked/> }

tests:
  - name: sends a plain parcel by road, with the hub's header and without cookies
    request: { path: /, headers: { Cookie: a=1 }, body: <parcel kind="plain"/> }
    expect:
      headers: { X-Hub: north }
      body: <booked/>
      logs: [kind = plain | to = /]
      calls:
        - url: http://localhost:8280/depots/road
          headers: { X-Sorted-By: north hub, Cookie: null }
          body: <parcel kind="plain"/>

  - name: rewrites an express parcel's address, and takes the reply in another sequence
    request: { path: /, body: <parcel kind="express"/> }
    expect:
      headers: { X-Express: "yes", X-Hub: null }
      calls: [{ url: "http://localhost:8280/depots/air" }]

  - name: drops a test parcel
    request: { path: /, body: <parcel kind="plain" test="yes"/> }
    expect: { status: 202, calls: [] }

  - name: turns an unknown kind round
    request: { path: /, body: <parcel kind="piano"/> }
    expect: { status: 422, body: <refused/>, headers: { X-Hub: north }, calls: [] }

  - name: apologizes when the depot is down
    mocks: [{ fail: unreachable }]
    request: { path: /, body: <parcel kind="plain"/> }
    expect:
      status: 503
      properties: { ERROR_CODE: 101503 }
