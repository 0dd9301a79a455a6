<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Orders" context="/orders">
    <resource methods="POST">
      <inSequence>
        <store messageStore="Orders"/>
        <payloadFactory media-type="json"><format>{"queued":true}</format></payloadFactory>
        <property name="HTTP_SC" scope="axis2" value="202"/>
        <respond/>
      </inSequence>
    </resource>
  </api>

  <messageStore name="Orders"/>

  <messageProcessor name="Forward" messageStore="Orders" targetEndpoint="Warehouse"
      class="org.apache.synapse.message.processor.impl.forwarder.ScheduledMessageForwardingProcessor">
    <parameter name="interval">100</parameter>
    <parameter name="client.retry.interval">200</parameter>
    <parameter name="max.delivery.attempts">5</parameter>
    <parameter name="message.processor.reply.sequence">noteDelivery</parameter>
  </messageProcessor>

  <sequence name="noteDelivery">
    <log level="custom"><property name="delivered" expression="json-eval($.item)"/></log>
  </sequence>

  <endpoint name="Warehouse">
    <http method="post" uri-template="http://localhost:8280/warehouse">
      <!-- The processor does the waiting, so a failure need not suspend the endpoint. -->
      <suspendOnFailure><errorCodes>-1</errorCodes></suspendOnFailure>
    </http>
  </endpoint>

  <!-- Stands in for someone else's service. -->
  <api name="Warehouse" context="/warehouse">
    <resource methods="POST">
      <inSequence><respond/></inSequence>
    </resource>
  </api>
</definitions>
