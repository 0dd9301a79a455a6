<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Quotes" context="/quotes">
    <resource methods="POST">
      <inSequence>
        <!-- Written for a Java class. It now finds classes/com/example/VolumeDiscount.ts. -->
        <class name="com.example.VolumeDiscount">
          <property name="minQuantity" value="10"/>
          <property name="percent" value="15"/>
        </class>
        <header name="X-Discounted" scope="transport" expression="$ctx:discounted"/>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory media-type="xml">
          <format><error xmlns="">$1</error></format>
          <args><arg expression="$ctx:ERROR_DETAIL"/></args>
        </payloadFactory>
        <property name="HTTP_SC" scope="axis2" value="400"/>
        <respond/>
      </faultSequence>
    </resource>
  </api>
</definitions>
