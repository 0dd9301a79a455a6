<definitions xmlns="http://ws.apache.org/ns/synapse">
  <proxy name="AsINTEGER">
    <target>
      <inSequence>
        <property name="p" expression="string(//a)" type="INTEGER"/>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v><v>[$4]</v><v>[$5]</v></seen></format>
          <args>
            <arg expression="$ctx:p"/>
            <arg expression="get-property('p')"/>
            <arg expression="concat($ctx:p, '')"/>
            <arg expression="$ctx:p + 1"/>
            <arg expression="boolean($ctx:p)"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="AsDOUBLE">
    <target>
      <inSequence>
        <property name="p" expression="string(//a)" type="DOUBLE"/>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v><v>[$4]</v><v>[$5]</v></seen></format>
          <args>
            <arg expression="$ctx:p"/>
            <arg expression="get-property('p')"/>
            <arg expression="concat($ctx:p, '')"/>
            <arg expression="$ctx:p + 1"/>
            <arg expression="boolean($ctx:p)"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="AsBOOLEAN">
    <target>
      <inSequence>
        <property name="p" expression="string(//a)" type="BOOLEAN"/>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v><v>[$4]</v><v>[$5]</v></seen></format>
          <args>
            <arg expression="$ctx:p"/>
            <arg expression="get-property('p')"/>
            <arg expression="concat($ctx:p, '')"/>
            <arg expression="$ctx:p + 1"/>
            <arg expression="boolean($ctx:p)"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="AsLONG">
    <target>
      <inSequence>
        <property name="p" expression="string(//a)" type="LONG"/>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v><v>[$4]</v><v>[$5]</v></seen></format>
          <args>
            <arg expression="$ctx:p"/>
            <arg expression="get-property('p')"/>
            <arg expression="concat($ctx:p, '')"/>
            <arg expression="$ctx:p + 1"/>
            <arg expression="boolean($ctx:p)"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="AsOM">
    <target>
      <inSequence>
        <property name="p" expression="string(//a)" type="OM"/>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v><v>[$4]</v><v>[$5]</v></seen></format>
          <args>
            <arg expression="$ctx:p"/>
            <arg expression="get-property('p')"/>
            <arg expression="concat($ctx:p, '')"/>
            <arg expression="$ctx:p + 1"/>
            <arg expression="boolean($ctx:p)"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="HeaderValues">
    <target>
      <inSequence>
        <property name="X-A" expression="string(//a)" scope="transport"/>
        <property name="X-Null" expression="$ctx:none" scope="transport"/>
        <header name="X-B" scope="transport" expression="//none"/>
        <property name="X-N" value="5" scope="transport" type="INTEGER"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ActionRemoved">
    <target>
      <inSequence>
        <header name="Action" action="remove"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ActionRead">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <header name="Action" value="urn:new"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ActionOnReply">
    <target>
      <inSequence><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="SoapHeaderPlain">
    <target>
      <inSequence>
        <header xmlns:h="urn:h" name="h:k" value="1"/>
        <log level="custom"><property name="a" expression="count($header/*)"/></log>
        <send><endpoint><address uri="http://backend.example/a" format="soap11"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="SoapHeaderValues">
    <target>
      <inSequence>
        <header xmlns:h="urn:h" name="h:k" expression="$body/*"/>
        <header xmlns:h="urn:h" name="h:n" expression="$ctx:none"/>
        <header xmlns:h="urn:h" name="h:c" expression="count(//a)"/>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="NullValues">
    <target>
      <inSequence>
        <property name="p" value="old"/>
        <property name="p" expression="$ctx:none"/>
        <property name="x" value="old" scope="axis2"/>
        <property name="x" expression="$ctx:none" scope="axis2"/>
        <property name="e" value=""/>
        <property name="n" expression="//none"/>
        <log level="custom">
          <property name="a" expression="$ctx:p"/>
          <property name="b" expression="$axis2:x"/>
          <property name="c" expression="$ctx:e"/>
          <property name="d" expression="$ctx:n"/>
          <property name="e" expression="boolean($ctx:e)"/>
          <property name="f" expression="$ctx:e = ''"/>
          <property name="g" expression="get-property('none') = ''"/>
          <property name="h" expression="string-length(get-property('none'))"/>
          <property name="i" expression="boolean(get-property('e'))"/>
          <property name="j" expression="not($trp:None)"/>
          <property name="k" expression="get-property('axis2','none')"/>
          <property name="l" expression="$url:none"/>
        </log>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="NullSwitch">
    <target>
      <inSequence>
        <switch source="$ctx:none">
          <case regex="null"><log level="custom"><property name="at" value="null"/></log></case>
          <case regex=".*"><log level="custom"><property name="at" value="any"/></log></case>
          <default><log level="custom"><property name="at" value="default"/></log></default>
        </switch>
        <switch source="//none">
          <case regex=""><log level="custom"><property name="at" value="empty"/></log></case>
          <default><log level="custom"><property name="at" value="default"/></log></default>
        </switch>
        <filter source="get-property('none')" regex=".*">
          <then><log level="custom"><property name="at" value="then"/></log></then>
          <else><log level="custom"><property name="at" value="else"/></log></else>
        </filter>
        <switch source="count(//a)">
          <case regex="1"><log level="custom"><property name="at" value="int"/></log></case>
          <case regex="1.0"><log level="custom"><property name="at" value="double"/></log></case>
        </switch>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="NullPattern">
    <target>
      <inSequence>
        <property name="p" expression="$ctx:none" pattern=".*"/>
        <log level="custom"><property name="a" expression="$ctx:p"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="PatternTyped">
    <target>
      <inSequence>
        <property name="p" expression="//a" pattern="x(\d+)(y)?" group="1" type="STRING"/>
        <property name="r" expression="//a" pattern="x(\d+)(y)?" group="2"/>
        <log level="custom"><property name="a" expression="$ctx:p"/><property name="b" expression="$ctx:r"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ClientScope">
    <target>
      <inSequence>
        <property name="p" value="1" scope="axis2-client"/>
        <log level="custom">
          <property name="a" expression="get-property('axis2-client','p')"/>
          <property name="b" expression="$axis2:p"/>
          <property name="c" expression="$ctx:p"/>
          <property name="d" expression="get-property('operation','p')"/>
        </log>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="PropertyNamedTo">
    <target>
      <inSequence>
        <property name="To" value="mine"/>
        <property name="MessageID" value="m"/>
        <property name="body" value="b"/>
        <log level="custom">
          <property name="a" expression="get-property('To')"/>
          <property name="b" expression="$ctx:To"/>
          <property name="c" expression="$ctx:MessageID"/>
          <property name="d" expression="local-name($ctx:body)"/>
        </log>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="Remember">
    <target>
      <inSequence>
        <enrich><source type="body"/><target type="property" property="kept"/></enrich>
        <send><endpoint><address uri="http://backend.example/reply/stock.xml"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <enrich><source type="property" property="kept"/><target type="body" action="child"/></enrich>
        <log level="custom">
          <property name="a" expression="$ctx:kept"/>
          <property name="b" expression="count($ctx:kept)"/>
          <property name="c" expression="$ctx:kept/a"/>
          <property name="d" expression="$ctx:kept//a"/>
          <property name="e" expression="get-property('kept')"/>
        </log>
        <send/>
      </outSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="RememberEnvelope">
    <target>
      <inSequence>
        <enrich><source type="envelope"/><target type="property" property="kept"/></enrich>
        <send><endpoint><address uri="http://backend.example/reply/stock.xml"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <enrich><source type="property" property="kept"/><target type="envelope"/></enrich>
        <send/>
      </outSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="RememberText">
    <target>
      <inSequence>
        <property name="kept" expression="$body/*"/>
        <payloadFactory><format><z xmlns=""/></format><args></args></payloadFactory>
        <enrich><source type="property" property="kept"/><target type="body" action="child"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="RememberTextBody">
    <target>
      <inSequence>
        <property name="kept" expression="$body/*"/>
        <payloadFactory><format><z xmlns=""/></format><args></args></payloadFactory>
        <enrich><source type="property" property="kept"/><target type="body"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichTwice">
    <target>
      <inSequence>
        <property name="p"><n xmlns="">1</n></property>
        <enrich><source type="property" property="p" clone="false"/><target type="body" action="child"/></enrich>
        <enrich><source type="property" property="p"/><target type="body" action="child"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichPropertyChild">
    <target>
      <inSequence>
        <property name="p"><l xmlns=""/></property>
        <enrich><source xpath="//a"/><target type="property" property="p" action="child"/></enrich>
        <log level="custom"><property name="a" expression="$ctx:p"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichIntoProperty">
    <target>
      <inSequence>
        <property name="p" expression="$body/*" type="OM"/>
        <enrich><source type="inline"><n xmlns=""/></source><target xpath="$ctx:p" action="child"/></enrich>
        <log level="custom"><property name="a" expression="$ctx:p"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichUnset">
    <target>
      <inSequence>
        <enrich><source type="property" property="none"/><target type="body"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichNumber">
    <target>
      <inSequence>
        <property name="p" value="5" type="INTEGER"/>
        <enrich><source type="property" property="p"/><target xpath="//a"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichHeader">
    <target>
      <inSequence>
        <enrich><source xpath="//a"/><target xpath="$header" action="child"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichBodyNode">
    <target>
      <inSequence>
        <enrich><source type="inline"><n xmlns=""/></source><target xpath="$body" action="child"/></enrich>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="EnrichFromAttribute">
    <target>
      <inSequence><enrich><source xpath="//a/@n"/><target xpath="//b"/></enrich><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="Args">
    <target>
      <inSequence>
        <payloadFactory>
          <format><r xmlns="" n="$2"><v>$1</v></r></format>
          <args><arg expression="//a"/><arg expression="//b"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ArgsNumbers">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <payloadFactory>
          <format><r xmlns="">$1 $2 $3 $4 $10</r></format>
          <args>
            <arg expression="1 div 0"/>
            <arg expression="1 = 1"/>
            <arg expression="$ctx:none"/>
            <arg expression="0.1 + 0.2"/>
            <arg expression="5"/>
            <arg expression="6"/>
            <arg expression="7"/>
            <arg expression="8"/>
            <arg expression="9"/>
            <arg expression="10"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="FactoryTwoRoots">
    <target>
      <inSequence><payloadFactory><format><r xmlns=""/></format><args></args></payloadFactory><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <localEntry key="wrap"><xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="" version="1.0"><xsl:param name="p" select="'unset'"/><xsl:template match="/"><w p="{$p}"><xsl:copy-of select="*"/></w></xsl:template></xsl:stylesheet></localEntry>

  <localEntry key="pair"><xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="" version="1.0"><xsl:template match="/"><a/><b/></xsl:template></xsl:stylesheet></localEntry>

  <localEntry key="words"><xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="" version="1.0"><xsl:template match="/">words</xsl:template></xsl:stylesheet></localEntry>

  <localEntry key="enveloped"><xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="" version="1.0"><xsl:template match="/"><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><in/></s:Body></s:Envelope></xsl:template></xsl:stylesheet></localEntry>

  <proxy name="XsltResults">
    <target>
      <inSequence><xslt key="{//a}"/><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="XsltParam">
    <target>
      <inSequence><xslt key="wrap"><property name="p" expression="//a"/></xslt><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="XsltNull">
    <target>
      <inSequence><xslt key="wrap"><property name="p" expression="$ctx:none"/></xslt><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="XsltSource">
    <target>
      <inSequence><xslt key="wrap" source="//a"/><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="XsltTarget">
    <target>
      <inSequence>
        <xslt key="wrap" target="t"/>
        <enrich><source type="property" property="t"/><target type="body" action="child"/></enrich>
        <log level="custom"><property name="a" expression="$ctx:t/@p"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <localEntry key="schema"><xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a" type="xs:int"/></xs:schema></localEntry>

  <proxy name="ValidateSplit">
    <target>
      <inSequence>
        <iterate expression="//a" sequential="true">
          <target>
            <sequence>
              <validate>
                <schema key="schema"/>
                <on-fail><payloadFactory><format><a xmlns="">bad</a></format><args></args></payloadFactory></on-fail>
              </validate>
              <loopback/>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//a"><send/></onComplete></aggregate></outSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ScriptSplit">
    <target>
      <inSequence>
        <iterate expression="//a" sequential="true">
          <target>
            <sequence>
              <script language="js">mc.setPayloadXML(&lt;a>{mc.getPayloadXML() * 2}&lt;/a>); mc.getPayloadXML() != 4;</script>
              <loopback/>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence>
        <aggregate>
          <completeCondition><messageCount min="2"/></completeCondition>
          <onComplete expression="//a"><send/></onComplete>
        </aggregate>
      </outSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <sequence name="again">
    <log level="custom"><property name="a" expression="$ctx:ERROR_MESSAGE"/></log>
    <xslt key="{'absent'}"/>
  </sequence>

  <sequence name="first" onError="again"><sequence key="{concat('no', 'where')}"/></sequence>

  <proxy name="ErrorTexts">
    <target>
      <inSequence>
        <switch source="//a">
          <case regex="xslt"><xslt key="absent"/></case>
          <case regex="endpoint"><send><endpoint key="absent"/></send></case>
          <case regex="template"><call-template target="absent"/></case>
          <case regex="sequence"><sequence key="absent"/></case>
          <case regex="null"><sequence key="{$ctx:none}"/></case>
          <case regex="entry"><sequence key="schema"/></case>
          <case regex="number"><property name="p" expression="//a" type="INTEGER"/></case>
          <case regex="schema"><validate><schema key="absent"/><on-fail><drop/></on-fail></validate></case>
          <case regex="cloned"><clone sequential="true"><target sequence="absent"/></clone></case>
          <case regex="clonedTo"><clone sequential="true"><target endpoint="absent"/></clone></case>
          <case regex="then"><filter xpath="1"><then sequence="absent"/></filter></case>
          <case regex="case"><switch source="1"><default sequence="absent"/></switch></case>
          <case regex="om"><property name="p" expression="//a" type="OM"/></case>
          <case regex="thrown"><script language="js">throw "mine";</script></case>
          <case regex="script"><script language="js" key="absent"/></case>
          <case regex="source"><xslt key="wrap" source="//none"/></case>
        </switch>
        <log level="custom"><property name="at" value="after"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <log level="custom">
          <property name="a" expression="$ctx:ERROR_CODE"/>
          <property name="b" expression="$ctx:ERROR_MESSAGE"/>
        </log>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <sequence name="unguarded" onError="absent"><sequence key="{concat('no', 'where')}"/></sequence>

  <proxy name="UnknownOnError">
    <target>
      <inSequence><property name="read" expression="$body/*"/><sequence key="unguarded"/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <sequence name="down">
    <property name="n" expression="$ctx:n - 1"/>
    <filter xpath="$ctx:n > 0"><sequence key="down"/></filter>
    <log level="custom"><property name="a" expression="$ctx:n"/></log>
  </sequence>

  <proxy name="Recursion">
    <target>
      <inSequence><property name="n" value="3"/><sequence key="down"/><respond/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <template name="t">
    <parameter name="x"/>
    <parameter name="y"/>
    <parameter name="z"/>
    <sequence>
      <log level="custom">
        <property name="a" expression="$func:x"/>
        <property name="b" expression="$func:y"/>
        <property name="c" expression="$func:z"/>
        <property name="d" expression="$func:extra"/>
        <property name="e" expression="get-property('func','x')"/>
        <property name="f" expression="count($func:x)"/>
        <property name="g" expression="boolean($func:z)"/>
      </log>
    </sequence>
  </template>

  <proxy name="TemplateValues">
    <target>
      <inSequence>
        <call-template target="t">
          <with-param name="x" value="{//a}"/>
          <with-param name="y" value="{count(//a)}"/>
          <with-param name="extra" value="e"/>
        </call-template>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <template name="n">
    <parameter name="x"/>
    <sequence>
      <log level="custom"><property name="a" expression="$func:x"/></log>
      <log level="custom"><property name="a" expression="$func:x/b"/></log>
    </sequence>
  </template>

  <proxy name="TemplateNodes">
    <target>
      <inSequence>
        <call-template target="n"><with-param name="x" value="{{//a}}"/></call-template>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <template name="bad"><parameter name="x"/><sequence><sequence key="{concat('no', 'where')}"/></sequence></template>

  <proxy name="Rewrite">
    <target>
      <inSequence>
        <header name="To" value="http://backend.example/a?x=1"/>
        <rewrite><rewriterule><action type="append" fragment="path" xpath="//a"/></rewriterule></rewrite>
        <send/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="PostfixValues">
    <target>
      <inSequence>
        <property name="REST_URL_POSTFIX" expression="string(//a)" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/a?k=1"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="PostfixPlain">
    <target>
      <inSequence>
        <property name="REST_URL_POSTFIX" expression="string(//a)" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="Logs">
    <target>
      <inSequence>
        <log level="custom"/>
        <log level="headers" separator="|"><property name="a" value="1"/></log>
        <log level="custom" separator=""><property name="a" value="1"/><property name="b" value="2"/></log>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="DropOut">
    <target>
      <inSequence>
        <out><log level="custom"><property name="at" value="out"/></log></out>
        <in><property name="RESPONSE" value="true"/></in>
        <out><log level="custom"><property name="at" value="now out"/></log></out>
        <property name="RESPONSE" value="false"/>
        <in><log level="custom"><property name="at" value="in again"/></log></in>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ResponseKeepsTo">
    <target>
      <inSequence><property name="RESPONSE" value="TRUE"/><header name="To" action="remove"/><send/></inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="ResponseRemoved">
    <target>
      <inSequence>
        <property name="RESPONSE" value="true"/>
        <property name="RESPONSE" scope="default" action="remove"/>
        <in><log level="custom"><property name="at" value="in"/></log></in>
        <out><log level="custom"><property name="at" value="out"/></log></out>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="StrayChildren">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <clone sequential="true" continueParent="true">
          <log level="custom"><property name="at" value="clone"/></log>
          <target>
            <log level="custom"><property name="at" value="target"/></log>
            <sequence><log level="custom"><property name="at" value="branch"/></log></sequence>
            <sequence><log level="custom"><property name="at" value="second"/></log></sequence>
          </target>
        </clone>
        <filter xpath="1">
          <log level="custom"><property name="at" value="filter"/></log>
          <then><log level="custom"><property name="at" value="then"/></log></then>
        </filter>
        <send>
          <header name="Action" value="urn:x"/>
          <endpoint><address uri="http://backend.example/a"></address></endpoint>
          <endpoint><address uri="http://backend.example/b"></address></endpoint>
        </send>
      </inSequence>
      <outSequence><log level="custom"><property name="at" value="earlier"/></log><send/></outSequence>
      <out><log level="custom"><property name="at" value="out"/></log></out>
      <outSequence><log level="custom"><property name="at" value="first"/></log><send/></outSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="StrayCondition">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <conditionalRouter continueAfter="true">
          <conditionalRoute>
            <condition>
              <equal type="header" source="X-A" value="1"/>
              <equal type="header" source="X-B" value="1"/>
            </condition>
            <target><sequence><log level="custom"><property name="at" value="routed"/></log></sequence></target>
          </conditionalRoute>
        </conditionalRouter>
        <respond/>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><failed xmlns="" code="$1"/></format>
          <args><arg expression="$ctx:ERROR_CODE"/></args>
        </payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <respond/>
      </faultSequence>
    </target>
  </proxy>
</definitions>
