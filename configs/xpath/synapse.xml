<?xml version="1.0" encoding="UTF-8"?>
<!-- The variables and functions that an XPath can use. Start it with: ganglion run configs/xpath -->
<definitions xmlns="http://ws.apache.org/ns/synapse">

  <!-- $func reads a template's argument. -->
  <template name="Answer">
    <parameter name="text"/>
    <sequence>
      <payloadFactory media-type="text">
        <format>$1</format>
        <args><arg expression="$func:text"/></args>
      </payloadFactory>
      <respond/>
    </sequence>
  </template>

  <api name="XPath" context="/xpath">

    <!-- $url, $trp and $axis2 describe the request, and none of them parses its body.
         curl 'localhost:8280/xpath/request?city=Oslo' -H 'X-Desk: north' -->
    <resource methods="GET" uri-template="/request*">
      <inSequence>
        <call-template target="Answer">
          <with-param name="text" value="{concat($axis2:HTTP_METHOD, ' for ', $url:city, ' from desk ', $trp:x-desk)}"/>
        </call-template>
      </inSequence>
    </resource>

    <!-- $env is the envelope that every payload has, JSON too.
         curl localhost:8280/xpath/envelope -H 'Content-Type: application/json' -d '{"parcel":{"kg":3}}' -->
    <resource methods="POST" url-mapping="/envelope">
      <inSequence>
        <call-template target="Answer">
          <with-param name="text" value="{$env/*[local-name() = 'Body']/jsonObject/parcel}"/>
        </call-template>
      </inSequence>
    </resource>

    <!-- The encoding functions, each of which may also be given a charset.
         curl 'localhost:8280/xpath/encode?text=th%C3%A9+vert' -->
    <resource methods="GET" uri-template="/encode*">
      <inSequence>
        <property name="encoded" expression="base64Encode($url:text)"/>
        <call-template target="Answer">
          <with-param name="text"
            value="{concat($ctx:encoded, ' ', url-encode(base64Decode($ctx:encoded), 'ISO-8859-1'))}"/>
        </call-template>
      </inSequence>
    </resource>

    <!-- XPath 2.0, which conf/synapse.properties switches on. Its paths start at the payload.
         curl localhost:8280/xpath/stops -H 'Content-Type: application/xml' -d '<route><stop>Oslo</stop><stop>Bergen</stop></route>' -->
    <resource methods="POST" url-mapping="/stops">
      <inSequence>
        <call-template target="Answer">
          <with-param name="text" value="{string-join(reverse(/route/stop), ' to ')}"/>
        </call-template>
      </inSequence>
    </resource>

    <!-- $ctx reads a property, here one that a fault has set.
         curl 'localhost:8280/xpath/number?n=many' -->
    <resource methods="GET" uri-template="/number*">
      <inSequence>
        <property name="n" expression="$url:n" type="INTEGER"/>
        <call-template target="Answer"><with-param name="text" value="{$ctx:n}"/></call-template>
      </inSequence>
      <faultSequence>
        <property name="HTTP_SC" scope="axis2" value="400"/>
        <call-template target="Answer"><with-param name="text" value="{$ctx:ERROR_MESSAGE}"/></call-template>
      </faultSequence>
    </resource>
  </api>

  <!-- $header and $body are the parts of a SOAP 1.1 or 1.2 envelope.
       curl localhost:8280/services/Parcels -H 'Content-Type: application/soap+xml' -d '<e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns="urn:parcels"><e:Header><depot>Oslo</depot></e:Header><e:Body><track><id>P7</id></track></e:Body></e:Envelope>' -->
  <proxy name="Parcels">
    <target>
      <inSequence xmlns:p="urn:parcels">
        <log><property name="request" expression="$body/p:track"/></log>
        <payloadFactory>
          <format><p:found depot="$1" format="$2">$3</p:found></format>
          <args>
            <arg expression="$header/p:depot"/>
            <arg expression="get-property('MESSAGE_FORMAT')"/>
            <arg expression="$body//p:id"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </target>
  </proxy>
</definitions>
