<?xml version="1.0" encoding="UTF-8"?>
<api xmlns="http://ws.apache.org/ns/synapse"
     name="shop--Parcels" context="/parcels/1.0" version="1.0" version-type="context">
  <resource methods="POST" url-mapping="/quote" faultSequence="fault">
    <inSequence>
      <sequence key="beforeScript"/>
      <script language="js"><![CDATA[
        var kilograms = mc.getPayloadJSON().kilograms;
        if (kilograms > 0) {
          mc.setPayloadJSON({ price: 4 + 2 * kilograms, currency: mc.getProperty('currency') });
          mc.setProperty('status', '200');
        } else {
          mc.setPayloadJSON({ error: 'a parcel weighs more than nothing' });
          mc.setProperty('status', '400');
        }
      ]]></script>
      <sequence key="afterScript"/>
      <respond/>
    </inSequence>
    <outSequence>
      <send/>
    </outSequence>
  </resource>
  <handlers>
    <handler class="org.wso2.carbon.apimgt.gateway.handlers.security.CORSRequestHandler">
      <property name="apiImplementationType" value="INLINE"/>
    </handler>
  </handlers>
</api>
