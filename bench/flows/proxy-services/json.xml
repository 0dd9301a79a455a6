<?xml version="1.0" encoding="UTF-8"?>
<!-- The JSON flows, which only WSO2's dialect has. -->
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <proxy name="reshape">
    <target>
      <inSequence>
        <payloadFactory media-type="json">
          <format>{"first":"$1","heavy":$2}</format>
          <args>
            <arg evaluator="json" expression="$[0].recipient"/>
            <arg evaluator="json" expression="$[?(@.grams >= 500)].recipient"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </target>
  </proxy>

  <proxy name="scatter">
    <target>
      <inSequence>
        <iterate expression="json-eval($)">
          <target><sequence><call><endpoint key="echo"/></call></sequence></target>
        </iterate>
        <aggregate><onComplete expression="json-eval($)"><respond/></onComplete></aggregate>
      </inSequence>
    </target>
  </proxy>

  <proxy name="compute">
    <target>
      <inSequence>
        <script language="js">
          var sum = 0;
          for (var n = 0; n &lt; 200000; n++) sum += n % 7;
          mc.setPayloadJSON({ sum: sum });
        </script>
        <respond/>
      </inSequence>
    </target>
  </proxy>
</definitions>
