<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Orders" context="/orders">
    <resource methods="POST">
      <inSequence>
        <!-- The orders of one batch are numbered in one sequence. -->
        <RMSequence correlation="//order/@batch" last-message="//order/@final = 'true'" version="1.1"/>
        <call>
          <endpoint><address uri="$SYSTEM:ORDERS_URL" format="soap12"><enableRM/></address></endpoint>
        </call>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
