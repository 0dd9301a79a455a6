<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Tides" context="/tides">
    <resource methods="GET" uri-template="/{port}">
      <inSequence>
        <throttle id="tides">
          <policy key="threeAMinute"/>
          <onReject>
            <payloadFactory media-type="json"><format>{"error":"slow down"}</format></payloadFactory>
            <property name="HTTP_SC" scope="axis2" value="429"/>
            <respond/>
          </onReject>
        </throttle>
        <cache timeout="60" collector="false"><onCacheHit><respond/></onCacheHit></cache>
        <send>
          <endpoint><http method="get" uri-template="http://localhost:8280/gauges/{uri.var.port}"/></endpoint>
        </send>
      </inSequence>
      <outSequence>
        <cache collector="true"/>
        <send/>
      </outSequence>
    </resource>
  </api>

  <!-- For each client's address. -->
  <localEntry key="threeAMinute">
    <wsp:Policy xmlns:wsp="http://schemas.xmlsoap.org/ws/2004/09/policy"
                xmlns:t="http://www.wso2.org/products/wso2commons/throttle">
      <t:MediatorThrottleAssertion>
        <wsp:Policy>
          <t:ID t:type="IP">other</t:ID>
          <wsp:Policy>
            <t:Control>
              <wsp:Policy>
                <t:MaximumCount>3</t:MaximumCount>
                <t:UnitTime>60000</t:UnitTime>
              </wsp:Policy>
            </t:Control>
          </wsp:Policy>
        </wsp:Policy>
      </t:MediatorThrottleAssertion>
    </wsp:Policy>
  </localEntry>

  <!-- Stands in for someone else's service. -->
  <api name="Gauges" context="/gauges">
    <resource methods="GET" uri-template="/{port}">
      <inSequence>
        <payloadFactory media-type="json">
          <format>{"metres":1.8,"measured":"$1"}</format>
          <args><arg expression="get-property('SYSTEM_DATE', 'HH:mm:ss')"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
