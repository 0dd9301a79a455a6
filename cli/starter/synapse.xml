<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Shop" context="/shop">

    <!-- curl localhost:8280/shop/hello/Ada -->
    <resource methods="GET" uri-template="/hello/{name}">
      <inSequence>
        <log level="custom"><property name="greeting" expression="$ctx:uri.var.name"/></log>
        <payloadFactory media-type="json">
          <format>{"greeting":"Hello, $1"}</format>
          <args><arg expression="$ctx:uri.var.name" literal="true"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>

    <!-- Asks a backend, which the tests mock. Until the endpoint below names a real one, this answers 503. -->
    <resource methods="GET" uri-template="/stock/{item}">
      <inSequence>
        <call><endpoint key="Warehouse"/></call>
        <payloadFactory media-type="json">
          <format>{"item":"$1","available":$2}</format>
          <args>
            <arg expression="$ctx:uri.var.item" literal="true"/>
            <arg evaluator="json" expression="$.count"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory media-type="json"><format>{"error":"the warehouse does not answer"}</format></payloadFactory>
        <property name="HTTP_SC" scope="axis2" value="503"/>
        <respond/>
      </faultSequence>
    </resource>
  </api>

  <endpoint name="Warehouse">
    <http method="get" uri-template="http://warehouse.example/items/{uri.var.item}">
      <timeout><duration>2000</duration><responseAction>fault</responseAction></timeout>
    </http>
  </endpoint>
</definitions>
