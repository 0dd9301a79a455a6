<definitions xmlns="http://ws.apache.org/ns/synapse">
  <localEntry key="money"><![CDATA[
    function cents(amount) {
      return Math.round(amount * 100);
    }
  ]]></localEntry>

  <api name="Scripts" context="/scripts">
    <!-- curl localhost:8280/scripts/total -H 'Content-Type: application/json' -d '{"lines":[{"price":1.25,"count":4}]}' -->
    <resource methods="POST" url-mapping="/total">
      <inSequence>
        <script language="js" key="gov:scripts/orders.js" function="total">
          <include key="money"/>
        </script>
        <respond/>
      </inSequence>
    </resource>

    <!-- curl localhost:8280/scripts/gifts -H 'Content-Type: application/xml' -d '<order><line gift="yes">pen</line><line>ink</line></order>' -->
    <resource methods="POST" url-mapping="/gifts">
      <inSequence>
        <script language="js"><![CDATA[
          var gifts = <gifts/>;
          for each (var line in mc.getPayloadXML()..line.(@gift == "yes")) {
            gifts.appendChild(<wrap>{line.toUpperCase()}</wrap>);
          }
          mc.setPayloadXML(gifts);
        ]]></script>
        <respond/>
      </inSequence>
    </resource>

    <!-- A last value of false stops the message, so this order gets an empty 202.
         curl -i localhost:8280/scripts/screen -H 'Content-Type: application/xml' -d '<order><buyer>Test</buyer></order>' -->
    <resource methods="POST" url-mapping="/screen">
      <inSequence>
        <script language="js">mc.getPayloadXML()..buyer != "Test";</script>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
