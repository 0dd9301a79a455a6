<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">

  <!-- GET /prices/kite asks every supplier at once, and answers with their offers and the cheapest. -->
  <api name="Prices" context="/prices">
    <resource methods="GET" uri-template="/{item}">
      <inSequence>
        <clone id="suppliers">
          <target><sequence><call-template target="ask"><with-param name="supplier" value="north"/></call-template></sequence></target>
          <target><sequence><call-template target="ask"><with-param name="supplier" value="harbour"/></call-template></sequence></target>
          <target><sequence><call-template target="ask"><with-param name="supplier" value="summit"/></call-template></sequence></target>
        </clone>

        <!-- Each branch arrives here with its supplier's answer. One that fails or is slow is left out. -->
        <aggregate id="suppliers">
          <completeCondition timeout="2"/>
          <onComplete expression="json-eval($)">
            <payloadFactory media-type="json">
              <format>{"item":"$1","lowest":$2,"offers":$3}</format>
              <args>
                <arg expression="$ctx:uri.var.item" literal="true"/>
                <arg expression="//jsonElement[not(price > ../*/price)][1]/price"/>
                <arg evaluator="json" expression="$"/>
              </args>
            </payloadFactory>
            <respond/>
          </onComplete>
        </aggregate>
      </inSequence>
    </resource>
  </api>

  <template name="ask">
    <parameter name="supplier"/>
    <sequence>
      <property name="uri.var.supplier" expression="$func:supplier"/>
      <call>
        <endpoint>
          <http method="get" uri-template="local://localhost/suppliers/{uri.var.supplier}/{uri.var.item}"/>
        </endpoint>
      </call>
    </sequence>
  </template>

  <!-- The suppliers stand in for other people's services. Point the endpoint above at real ones. -->
  <api name="Suppliers" context="/suppliers">
    <resource methods="GET" uri-template="/north/{item}">
      <inSequence>
        <payloadFactory media-type="json"><format>{"supplier":"north","price":24.90,"days":2}</format></payloadFactory>
        <respond/>
      </inSequence>
    </resource>
    <resource methods="GET" uri-template="/harbour/{item}">
      <inSequence>
        <payloadFactory media-type="json"><format>{"supplier":"harbour","price":19.50,"days":6}</format></payloadFactory>
        <respond/>
      </inSequence>
    </resource>
    <resource methods="GET" uri-template="/summit/{item}">
      <inSequence>
        <payloadFactory media-type="json"><format>{"supplier":"summit","price":22.00,"days":1}</format></payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
