<?xml version="1.0" encoding="UTF-8"?>
<!-- The XML flows. Apache Synapse runs this file too. -->
<definitions xmlns="http://ws.apache.org/ns/synapse" xmlns:s="urn:example:shipping">
  <endpoint name="echo"><address uri="http://127.0.0.1:19000/echo"/></endpoint>

  <proxy name="forward">
    <target endpoint="echo"><outSequence><send/></outSequence></target>
  </proxy>

  <proxy name="choose">
    <target>
      <inSequence>
        <switch source="/*/*/s:manifest/s:parcel[last()]/@zone">
          <case regex="[A-Z]"><send><endpoint key="echo"/></send></case>
        </switch>
      </inSequence>
      <outSequence><send/></outSequence>
    </target>
  </proxy>

  <proxy name="summarize">
    <target>
      <inSequence>
        <payloadFactory>
          <format><s:summary heavy="$1">$2</s:summary></format>
          <args>
            <arg expression="string(count(//s:parcel[s:grams >= 500]))"/>
            <arg expression="string(sum(//s:grams))"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </target>
  </proxy>

  <localEntry key="labels">
    <xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:s="urn:example:shipping" version="2.0">
      <xsl:template match="s:manifest"><s:labels><xsl:apply-templates/></s:labels></xsl:template>
      <xsl:template match="s:parcel">
        <s:label zone="{@zone}">
          <xsl:if test="s:grams >= 500"><xsl:attribute name="heavy">yes</xsl:attribute></xsl:if>
          <xsl:value-of select="s:recipient"/>
        </s:label>
      </xsl:template>
    </xsl:stylesheet>
  </localEntry>

  <proxy name="transform">
    <target>
      <inSequence><xslt key="labels"/><respond/></inSequence>
    </target>
  </proxy>

  <proxy name="script">
    <target>
      <inSequence>
        <script language="js"><![CDATA[
          var parcels = mc.getPayloadXML()..*::parcel;
          mc.setPayloadXML(<counted>{parcels.length()}</counted>);
        ]]></script>
        <respond/>
      </inSequence>
    </target>
  </proxy>

  <proxy name="split">
    <target>
      <inSequence>
        <iterate expression="//s:parcel"><target endpoint="echo"/></iterate>
      </inSequence>
      <outSequence>
        <aggregate><onComplete expression="//s:parcel"><send/></onComplete></aggregate>
      </outSequence>
    </target>
  </proxy>
</definitions>
