<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Orders" context="/orders">
    <resource methods="POST" url-mapping="/invoice">
      <inSequence>
        <sequence key="checkOrder"/>
        <xslt key="gov:invoice.xslt"><property name="currency" value="EUR"/></xslt>
        <respond/>
      </inSequence>
    </resource>

    <resource methods="POST" url-mapping="/bulk">
      <inSequence>
        <sequence key="checkOrder"/>
        <xquery key="gov:bulk.xq">
          <variable name="order" type="ELEMENT"/>
          <variable name="least" type="INT" value="10"/>
        </xquery>
        <respond/>
      </inSequence>
    </resource>
  </api>

  <sequence name="checkOrder">
    <validate>
      <schema key="gov:order.xsd"/>
      <on-fail>
        <makefault version="pox"><reason expression="$ctx:ERROR_MESSAGE"/></makefault>
        <property name="HTTP_SC" scope="axis2" value="400"/>
        <respond/>
      </on-fail>
    </validate>
  </sequence>
</definitions>
