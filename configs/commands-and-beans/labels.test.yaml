tests:
  - name: tidies the postcode and adds the sender
    request: { path: /labels, body: <label><postcode>1012 ab</postcode></label> }
    expect:
      body: <label><postcode>1012AB</postcode><from>North Hub</from></label>
