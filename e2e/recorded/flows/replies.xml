<definitions xmlns="http://ws.apache.org/ns/synapse">
  <proxy name="FaultSend">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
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

  <proxy name="FaultRespond">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="FaultEleven">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault version="soap11">
          <code xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" value="e:Server"/>
          <reason value="broken"/>
        </makefault>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="FaultTwelve">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault version="soap12">
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="FaultPox">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault version="pox"><reason value="broken"/></makefault>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="FaultForward">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault response="false">
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
        <send><endpoint><address uri="http://backend.example/log"></address></endpoint></send>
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

  <proxy name="FaultStatus">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
        <property name="HTTP_SC" value="400" scope="axis2"/>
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

  <proxy name="FaultOnReply">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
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

  <proxy name="FaultReplaced">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
        <payloadFactory><format><fine xmlns=""/></format><args></args></payloadFactory>
        <log level="custom"><property name="a" expression="get-property('FAULT')"/></log>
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

  <proxy name="FaultEnriched">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason expression="//a"/>
          <detail>more</detail>
        </makefault>
        <enrich><source type="inline"><why xmlns="">x</why></source><target action="child" xpath="//detail"/></enrich>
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

  <proxy name="FaultThenEndpoint">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason value="broken"/>
        </makefault>
      </inSequence>
      <endpoint><address uri="http://backend.example/a"></address></endpoint>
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

  <proxy name="FaultByFactory">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <payloadFactory>
          <format><s:Fault xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><faultcode xmlns="">s:Client</faultcode><faultstring xmlns="">own</faultstring></s:Fault></format>
        </payloadFactory>
        <log level="custom"><property name="a" expression="get-property('FAULT')"/></log>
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

  <proxy name="BackendFault">
    <target>
      <inSequence>
        <send><endpoint><address uri="http://backend.example/status/500/reply/fault.xml"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <log level="custom">
          <property name="a" expression="get-property('FAULT')"/>
          <property name="b" expression="//faultstring"/>
          <property name="c" expression="$axis2:HTTP_SC"/>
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

  <proxy name="BackendFault200">
    <target>
      <inSequence>
        <send>
          <endpoint><address uri="http://backend.example/reply/fault.xml" format="soap11"></address></endpoint>
        </send>
      </inSequence>
      <outSequence><log level="custom"><property name="a" expression="//faultstring"/></log><send/></outSequence>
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

  <proxy name="RefusedFault">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send>
          <endpoint>
            <address uri="http://closed.example/x">
              <suspendOnFailure><errorCodes>-1</errorCodes></suspendOnFailure>
              <markForSuspension><errorCodes>-1</errorCodes></markForSuspension>
            </address>
          </endpoint>
        </send>
      </inSequence>
      <faultSequence>
        <makefault>
          <code xmlns:e="http://www.w3.org/2003/05/soap-envelope" value="e:Receiver"/>
          <reason expression="$ctx:ERROR_MESSAGE"/>
        </makefault>
        <send/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="RefusedFormat">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send>
          <endpoint>
            <address uri="http://closed.example/x" format="soap12">
              <suspendOnFailure><errorCodes>-1</errorCodes></suspendOnFailure>
              <markForSuspension><errorCodes>-1</errorCodes></markForSuspension>
            </address>
          </endpoint>
        </send>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v></seen></format>
          <args>
            <arg expression="get-property('To')"/>
            <arg expression="get-property('MESSAGE_FORMAT')"/>
            <arg expression="//a"/>
          </args>
        </payloadFactory>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="Types">
    <target>
      <inSequence>
        <log level="custom">
          <property name="a" expression="$axis2:messageType"/>
          <property name="b" expression="$axis2:ContentType"/>
          <property name="c" expression="$trp:Content-Type"/>
          <property name="d" expression="$axis2:NO_ENTITY_BODY"/>
          <property name="e" expression="$axis2:HTTP_METHOD"/>
          <property name="f" expression="get-property('MESSAGE_FORMAT')"/>
          <property name="g" expression="get-property('Action')"/>
          <property name="h" expression="$axis2:CHARACTER_SET_ENCODING"/>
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

  <proxy name="Place">
    <target>
      <inSequence>
        <log level="custom">
          <property name="a" expression="$axis2:SERVICE_PREFIX"/>
          <property name="b" expression="$axis2:TransportInURL"/>
          <property name="c" expression="$axis2:REST_URL_POSTFIX"/>
          <property name="d" expression="$axis2:REMOTE_ADDR"/>
          <property name="e" expression="$axis2:TRANSPORT_IN_NAME"/>
          <property name="f" expression="$ctx:TRANSPORT_IN_NAME"/>
          <property name="g" expression="get-property('To')"/>
          <property name="h" expression="get-property('From')"/>
          <property name="i" expression="get-property('ReplyTo')"/>
          <property name="j" expression="get-property('FaultTo')"/>
          <property name="k" expression="get-property('OperationName')"/>
          <property name="l" expression="get-property('proxy.name')"/>
          <property name="m" expression="$ctx:RESPONSE"/>
          <property name="n" expression="$ctx:REST_FULL_REQUEST_PATH"/>
        </log>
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

  <proxy name="ReplyPlace">
    <target>
      <inSequence><send><endpoint><address uri="http://backend.example/a"></address></endpoint></send></inSequence>
      <outSequence>
        <log level="custom">
          <property name="a" expression="$axis2:REST_URL_POSTFIX"/>
          <property name="b" expression="$axis2:HTTP_METHOD"/>
          <property name="c" expression="$axis2:messageType"/>
          <property name="d" expression="$axis2:ContentType"/>
          <property name="e" expression="$axis2:HTTP_SC"/>
          <property name="f" expression="$axis2:NO_ENTITY_BODY"/>
          <property name="g" expression="get-property('To')"/>
          <property name="h" expression="get-property('Action')"/>
          <property name="i" expression="get-property('MESSAGE_FORMAT')"/>
          <property name="j" expression="get-property('OperationName')"/>
          <property name="k" expression="$ctx:RESPONSE"/>
          <property name="l" expression="$url:a"/>
          <property name="m" expression="$ctx:ENDPOINT_PREFIX"/>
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

  <proxy name="EmptySeen">
    <target>
      <inSequence>
        <log level="custom">
          <property name="a" expression="count($body/*)"/>
          <property name="b" expression="local-name($body/*)"/>
          <property name="c" expression="namespace-uri(/*)"/>
          <property name="d" expression="count(//a)"/>
        </log>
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

  <proxy name="EmptyFactory">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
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

  <proxy name="EmptyFactoryBody">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="EmptyTyped">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <property name="messageType" value="application/xml" scope="axis2"/>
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

  <proxy name="EmptySent">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""><a>1</a></made></format><args></args></payloadFactory>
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

  <proxy name="GetToPost">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""><a>1</a></made></format><args></args></payloadFactory>
        <property name="HTTP_METHOD" value="POST" scope="axis2"/>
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

  <proxy name="GetToXmlPost">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""><a>1</a></made></format><args></args></payloadFactory>
        <property name="HTTP_METHOD" value="POST" scope="axis2"/>
        <property name="messageType" value="application/xml" scope="axis2"/>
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

  <proxy name="GetToSoap">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <header name="Action" value="urn:made"/>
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

  <proxy name="GetToPox">
    <target>
      <inSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <send><endpoint><address uri="http://backend.example/reply/stock.pox" format="pox"></address></endpoint></send>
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

  <proxy name="PostToDelete">
    <target>
      <inSequence>
        <property name="HTTP_METHOD" value="DELETE" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint></send>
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

  <proxy name="EmptyEnrich">
    <target>
      <inSequence>
        <enrich><source type="inline"><made xmlns=""/></source><target type="body"/></enrich>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="EmptyReply">
    <target>
      <inSequence><send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send></inSequence>
      <outSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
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

  <proxy name="EmptyReplyBody">
    <target>
      <inSequence>
        <send><endpoint><address uri="http://backend.example/status/204"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <property name="HTTP_SC" value="200" scope="axis2"/>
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

  <proxy name="AcceptedReply">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send><endpoint><address uri="http://backend.example/status/202/empty"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <property name="read" expression="$body/*"/>
        <log level="custom"><property name="at" value="out"/></log>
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

  <proxy name="ReadReply">
    <target>
      <inSequence>
        <send><endpoint><address uri="http://backend.example/reply/stock.xml"/></endpoint></send>
      </inSequence>
      <outSequence><log level="custom"><property name="a" expression="count(//bin)"/></log><send/></outSequence>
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

  <proxy name="ReadPlainReply">
    <target>
      <inSequence>
        <send><endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint></send>
      </inSequence>
      <outSequence><log level="custom"><property name="a" expression="count(//bin)"/></log><send/></outSequence>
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

  <proxy name="TextReply">
    <target>
      <inSequence>
        <send><endpoint><address uri="http://backend.example/reply/note.txt"></address></endpoint></send>
      </inSequence>
      <outSequence>
        <payloadFactory>
          <format><got xmlns="">$1</got></format>
          <args><arg expression="$body/*"/></args>
        </payloadFactory>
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

  <proxy name="RequestXml">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/xml" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="ResponseXml">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/xml" scope="axis2"/>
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

  <proxy name="RequestTextXml">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="text/xml" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="ResponseTextXml">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="text/xml" scope="axis2"/>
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

  <proxy name="RequestSoap12">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/soap+xml" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="ResponseSoap12">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/soap+xml" scope="axis2"/>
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

  <proxy name="RequestForm">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/x-www-form-urlencoded" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="ResponseForm">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="messageType" value="application/x-www-form-urlencoded" scope="axis2"/>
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

  <proxy name="UnreadType">
    <target>
      <inSequence>
        <property name="messageType" value="application/xml" scope="axis2"/>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="ContentTypeOnly">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="ContentType" value="text/html" scope="axis2"/>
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

  <proxy name="HeaderType">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="Content-Type" value="application/vnd.a+xml" scope="transport"/>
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

  <proxy name="NoTypeHeader">
    <target>
      <inSequence>
        <log level="custom"><property name="a" expression="//a"/></log>
        <property name="Content-Type" scope="transport" action="remove"/>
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

  <proxy name="NoHeaders">
    <target>
      <inSequence>
        <property name="TRANSPORT_HEADERS" scope="axis2" action="remove"/>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
      <outSequence><property name="TRANSPORT_HEADERS" scope="axis2" action="remove"/><send/></outSequence>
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

  <localEntry key="wrap"><xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="" version="1.0"><xsl:template match="/"><w><xsl:copy-of select="*"/></w></xsl:template></xsl:stylesheet></localEntry>

  <proxy name="KindsSeen">
    <target>
      <inSequence><log level="custom"><property name="a" expression="$body/*"/></log></inSequence>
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

  <proxy name="KindsXslt">
    <target>
      <inSequence>
        <xslt key="wrap"/>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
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

  <proxy name="KindsEnrich">
    <target>
      <inSequence>
        <enrich><source type="inline"><n xmlns="">2</n></source><target action="child" type="body"/></enrich>
        <send><endpoint><address uri="http://backend.example/empty"></address></endpoint></send>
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

  <proxy name="Loop">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <property name="p" value="1"/>
        <payloadFactory><format><looped xmlns=""/></format><args></args></payloadFactory>
        <loopback/>
        <log level="custom"><property name="at" value="never"/></log>
      </inSequence>
      <outSequence>
        <property name="read" expression="$body/*"/>
        <log level="custom">
          <property name="a" expression="$ctx:p"/>
          <property name="b" expression="get-property('To')"/>
          <property name="c" expression="$ctx:RESPONSE"/>
          <property name="d" expression="$trp:X-A"/>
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

  <proxy name="LoopBare">
    <target>
      <inSequence><property name="read" expression="$body/*"/><loopback/></inSequence>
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

  <proxy name="LoopFault">
    <target>
      <inSequence><property name="read" expression="$body/*"/><sequence key="{concat('no', 'where')}"/></inSequence>
      <outSequence>
        <property name="read" expression="$body/*"/>
        <log level="custom"><property name="at" value="out"/></log>
        <send/>
      </outSequence>
      <faultSequence>
        <payloadFactory><format><sorry xmlns=""/></format><args></args></payloadFactory>
        <loopback/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="LoopThenFault">
    <target>
      <inSequence><property name="read" expression="$body/*"/><loopback/></inSequence>
      <outSequence><property name="read" expression="$body/*"/><sequence key="{concat('no', 'where')}"/></outSequence>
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

  <proxy name="LoopSend">
    <target>
      <inSequence><property name="read" expression="$body/*"/><loopback/></inSequence>
      <outSequence>
        <property name="read" expression="$body/*"/>
        <filter xpath="$ctx:sent">
          <then><send/></then>
          <else>
            <property name="sent" value="1"/>
            <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
          </else>
        </filter>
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

  <sequence name="hop2">
    <payloadFactory><format><two xmlns="">$1</two></format><args><arg expression="$body/*"/></args></payloadFactory>
    <send receive="hop3"><endpoint><address uri="http://backend.example/two"></address></endpoint></send>
  </sequence>

  <sequence name="hop3">
    <log level="custom">
      <property name="a" expression="$axis2:HTTP_SC"/>
      <property name="b" expression="get-property('To')"/>
    </log>
    <in><log level="custom"><property name="at" value="in"/></log></in>
    <out><log level="custom"><property name="at" value="out"/></log></out>
    <send/>
  </sequence>

  <sequence name="hopBoom"><sequence key="{concat('no', 'where')}"/></sequence>

  <sequence name="sorry">
    <payloadFactory><format><sorry xmlns=""/></format><args></args></payloadFactory>
    <send/>
  </sequence>

  <proxy name="Chain">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send receive="hop2">
          <endpoint><address uri="http://backend.example/status/201/reply/stock.xml"></address></endpoint>
        </send>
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

  <proxy name="ChainPlain">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send receive="hop2">
          <endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint>
        </send>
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

  <proxy name="ChainFromPox">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send receive="hop2">
          <endpoint><address uri="http://backend.example/reply/stock.pox" format="pox"></address></endpoint>
        </send>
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

  <proxy name="ChainFromSoap">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <send receive="hop2">
          <endpoint><address uri="http://backend.example/reply/stock.xml" format="soap11"></address></endpoint>
        </send>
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

  <proxy name="Status">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <property name="HTTP_SC" expression="//a" scope="axis2"/>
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

  <proxy name="NoBodyFalse">
    <target>
      <inSequence>
        <property name="read" expression="$body/*"/>
        <payloadFactory><format><made xmlns=""/></format><args></args></payloadFactory>
        <property name="NO_ENTITY_BODY" value="false" scope="axis2" type="BOOLEAN"/>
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

  <proxy name="Redirect">
    <target>
      <inSequence>
        <property name="HTTP_SC" value="302" scope="axis2"/>
        <property name="Location" value="http://backend.example/there" scope="transport"/>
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

  <proxy name="Understand">
    <target>
      <inSequence><log level="custom"><property name="a" expression="//a"/></log><respond/></inSequence>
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

  <api name="Shop" context="/shop">
    <resource url-mapping="/place/*">
      <inSequence>
        <log level="custom">
          <property name="a" expression="$axis2:SERVICE_PREFIX"/>
          <property name="b" expression="$axis2:TransportInURL"/>
          <property name="c" expression="$axis2:REST_URL_POSTFIX"/>
          <property name="d" expression="$axis2:REMOTE_ADDR"/>
          <property name="e" expression="$axis2:TRANSPORT_IN_NAME"/>
          <property name="f" expression="$ctx:TRANSPORT_IN_NAME"/>
          <property name="g" expression="get-property('To')"/>
          <property name="h" expression="get-property('From')"/>
          <property name="i" expression="get-property('ReplyTo')"/>
          <property name="j" expression="get-property('FaultTo')"/>
          <property name="k" expression="get-property('OperationName')"/>
          <property name="l" expression="get-property('proxy.name')"/>
          <property name="m" expression="$ctx:RESPONSE"/>
          <property name="n" expression="$ctx:REST_FULL_REQUEST_PATH"/>
        </log>
        <log level="custom">
          <property name="a" expression="$ctx:REST_URL_PREFIX"/>
          <property name="b" expression="$ctx:REST_METHOD"/>
          <property name="c" expression="$ctx:REST_SUB_REQUEST_PATH"/>
          <property name="d" expression="$ctx:SYNAPSE_REST_API"/>
          <property name="e" expression="$ctx:query.param.a"/>
          <property name="f" expression="$ctx:SYNAPSE_REST_API_VERSION"/>
        </log>
        <respond/>
      </inSequence>
    </resource>
    <resource url-mapping="/loop">
      <inSequence><loopback/></inSequence>
      <outSequence>
        <payloadFactory><format><out xmlns=""/></format><args></args></payloadFactory>
        <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
        <send/>
      </outSequence>
    </resource>
    <resource url-mapping="/chain">
      <inSequence>
        <send receive="hop2">
          <endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint>
        </send>
      </inSequence>
    </resource>
    <resource url-mapping="/boom">
      <inSequence>
        <send receive="hopBoom">
          <endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint>
        </send>
      </inSequence>
      <faultSequence>
        <payloadFactory><format><own xmlns=""/></format><args></args></payloadFactory>
        <respond/>
      </faultSequence>
    </resource>
    <resource url-mapping="/soap">
      <inSequence>
        <log level="custom">
          <property name="a" expression="local-name($body/*)"/>
          <property name="b" expression="$axis2:REST_URL_POSTFIX"/>
        </log>
        <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
      </inSequence>
    </resource>
  </api>

  <sequence name="fault">
    <payloadFactory><format><global xmlns=""/></format><args></args></payloadFactory>
    <property name="NO_ENTITY_BODY" scope="axis2" action="remove"/>
    <respond/>
  </sequence>

  <sequence name="main">
    <in>
      <log level="custom">
        <property name="a" expression="$axis2:SERVICE_PREFIX"/>
        <property name="b" expression="$axis2:TransportInURL"/>
        <property name="c" expression="$axis2:REST_URL_POSTFIX"/>
        <property name="d" expression="$axis2:REMOTE_ADDR"/>
        <property name="e" expression="$axis2:TRANSPORT_IN_NAME"/>
        <property name="f" expression="$ctx:TRANSPORT_IN_NAME"/>
        <property name="g" expression="get-property('To')"/>
        <property name="h" expression="get-property('From')"/>
        <property name="i" expression="get-property('ReplyTo')"/>
        <property name="j" expression="get-property('FaultTo')"/>
        <property name="k" expression="get-property('OperationName')"/>
        <property name="l" expression="get-property('proxy.name')"/>
        <property name="m" expression="$ctx:RESPONSE"/>
        <property name="n" expression="$ctx:REST_FULL_REQUEST_PATH"/>
      </log>
      <send><endpoint><address uri="http://backend.example/main"></address></endpoint></send>
    </in>
    <out><send/></out>
  </sequence>
</definitions>
