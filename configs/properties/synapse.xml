<?xml version="1.0" encoding="UTF-8"?>
<!-- Properties: setting, typing, scoping and reading them. Start it with: ganglion run configs/properties -->
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Properties" context="/properties">

    <!-- Computes a property, takes part of another with a pattern, and logs both.
         curl localhost:8280/properties/label -H 'Content-Type: application/xml' -d '<loan><code>SF-0042</code></loan>' -->
    <resource methods="POST" url-mapping="/label">
      <inSequence>
        <property name="label" expression="fn:concat('Loan of ', //code)"/>
        <property name="digits" expression="//code" pattern="[A-Z]+-(\d+)" group="1"/>
        <property name="number" expression="$ctx:digits" type="INTEGER"/>
        <log level="custom">
          <property name="label" expression="get-property('label')"/>
          <property name="number" expression="$ctx:number"/>
        </log>
        <payloadFactory media-type="json">
          <format>{"label":"$1","number":$2}</format>
          <args>
            <arg expression="$ctx:label"/>
            <arg expression="$ctx:number"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>

    <!-- Answers in the type that the client accepts. The transport scope is the HTTP headers.
         curl -i localhost:8280/properties/hours -H 'Accept: application/json' -->
    <resource methods="GET" url-mapping="/hours">
      <inSequence>
        <property name="accept" expression="$trp:Accept" pattern="application/(json|xml)"/>
        <payloadFactory>
          <format><hours xmlns=""><opens>9</opens><closes>17</closes></hours></format>
        </payloadFactory>
        <filter xpath="$ctx:accept">
          <property name="messageType" scope="axis2" expression="$ctx:accept"/>
        </filter>
        <property name="Cache-Control" scope="transport" value="max-age=3600"/>
        <respond/>
      </inSequence>
    </resource>

    <!-- Reads the registry: an XML file, a property of that file, and a property of a collection.
         curl localhost:8280/properties/featured -->
    <resource methods="GET" url-mapping="/featured">
      <inSequence>
        <property name="book" expression="get-property('registry', 'gov:/featured.xml')" type="OM"/>
        <payloadFactory media-type="json">
          <format>{"title":"$1","shelf":"$2","days":$3}</format>
          <args>
            <arg expression="$ctx:book//title"/>
            <arg expression="get-property('registry', 'gov:/featured.xml/@shelf')"/>
            <arg expression="get-property('registry', 'conf:/loans@days')"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>

    <!-- Keeps part of a JSON request in a property, and reads into it once the payload is gone.
         curl localhost:8280/properties/reader -H 'Content-Type: application/json' -d '{"reader":{"tastes":["maps","verse"]}}' -->
    <resource methods="POST" url-mapping="/reader">
      <inSequence>
        <property name="reader" expression="json-eval(reader)"/>
        <payloadFactory media-type="json">
          <format>{"favourite":"$1"}</format>
          <args><arg evaluator="json" expression="$ctx:reader.tastes[0]"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>

    <!-- Reads and changes the addressing fields, which every message has.
         curl localhost:8280/properties/addressing -->
    <resource methods="GET" url-mapping="/addressing">
      <inSequence>
        <header name="FaultTo" value="urn:library:help-desk"/>
        <header name="ReplyTo" action="remove"/>
        <payloadFactory media-type="json">
          <format>{"to":"$1","faultTo":"$2","replyTo":"$3"}</format>
          <args>
            <arg expression="get-property('To')"/>
            <arg expression="get-property('FaultTo')"/>
            <arg expression="get-property('ReplyTo')"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
