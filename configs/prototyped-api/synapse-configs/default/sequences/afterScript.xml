<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns what the script left in the default scope into the response's status. -->
<sequence xmlns="http://ws.apache.org/ns/synapse" name="afterScript">
  <property name="HTTP_SC" expression="$ctx:status" scope="axis2"/>
  <property name="messageType" value="application/json" scope="axis2"/>
</sequence>
