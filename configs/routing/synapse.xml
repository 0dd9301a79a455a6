<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">

  <!-- "main" takes every request that no API or proxy does, and the replies to what it sends. -->
  <sequence name="main" onError="apologize">
    <in>
      <log level="custom" separator=" | ">
        <property name="kind" expression="//parcel/@kind"/>
        <property name="to" expression="get-property('To')"/>
      </log>
      <filter source="//parcel/@test" regex="yes|true"><drop/></filter>
      <property name="X-Sorted-By" scope="transport" value="north hub"/>
      <header name="Cookie" scope="transport" action="remove"/>
      <header name="To" value="http://localhost:8280/depots/road"/>
      <switch source="//parcel/@kind">
        <case regex="express|fresh">
          <rewrite>
            <rewriterule><action type="replace" fragment="path" regex="road$" value="air"/></rewriterule>
          </rewrite>
          <send receive="confirmExpress"/>
        </case>
        <case regex="plain"><send/></case>
        <default>
          <payloadFactory><format><refused xmlns=""/></format></payloadFactory>
          <property name="HTTP_SC" scope="axis2" value="422"/>
          <loopback/>
        </default>
      </switch>
    </in>
    <out>
      <header name="X-Hub" scope="transport" value="north"/>
      <send/>
    </out>
  </sequence>

  <!-- Takes the reply in place of <out>. -->
  <sequence name="confirmExpress">
    <header name="X-Express" scope="transport" value="yes"/>
    <respond/>
  </sequence>

  <sequence name="apologize">
    <payloadFactory><format><sorry xmlns="">try again later</sorry></format></payloadFactory>
    <property name="HTTP_SC" scope="axis2" value="503"/>
    <respond/>
  </sequence>

  <!-- Stands in for other people's services. -->
  <api name="Depots" context="/depots">
    <resource methods="POST" uri-template="/{way}">
      <inSequence>
        <payloadFactory>
          <format><booked xmlns="" by="$1"/></format>
          <args><arg expression="$ctx:uri.var.way"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
