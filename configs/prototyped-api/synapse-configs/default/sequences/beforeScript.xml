<?xml version="1.0" encoding="UTF-8"?>
<!-- Copies a request header to the default scope, where the script reads it. -->
<sequence xmlns="http://ws.apache.org/ns/synapse" name="beforeScript">
  <property name="currency" value="EUR"/>
  <property name="currency" expression="$trp:X-Currency"/>
</sequence>
