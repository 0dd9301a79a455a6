<definitions xmlns="http://ws.apache.org/ns/synapse">
  <sequence name="paced">
    <switch source="//*[@pace]/@pace">
      <case regex="2">
        <send><endpoint><address uri="http://backend.example/delay/150"></address></endpoint></send>
      </case>
      <case regex="3">
        <send><endpoint><address uri="http://backend.example/delay/300"></address></endpoint></send>
      </case>
      <default><send><endpoint><address uri="http://backend.example/echo"></address></endpoint></send></default>
    </switch>
  </sequence>

  <proxy name="Plain">
    <target>
      <inSequence>
        <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="Matches">
    <target>
      <inSequence>
        <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//m"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinBody">
    <target>
      <inSequence>
        <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="$body"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinPlain">
    <target>
      <inSequence>
        <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence><aggregate><onComplete><send/></onComplete></aggregate></outSequence>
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

  <proxy name="IdOnSplitCounted">
    <target>
      <inSequence>
        <iterate expression="//i" id="a"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence>
        <aggregate>
          <completeCondition><messageCount min="2" max="2"/></completeCondition>
          <onComplete expression="//i"><send/></onComplete>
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

  <proxy name="NestedOuterId">
    <target>
      <inSequence>
        <iterate expression="//g" id="g">
          <target>
            <sequence>
              <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence>
        <aggregate>
          <onComplete expression="//i">
            <aggregate id="g"><onComplete expression="//i"><send/></onComplete></aggregate>
          </onComplete>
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

  <proxy name="NestedInnerId">
    <target>
      <inSequence>
        <iterate expression="//g">
          <target>
            <sequence>
              <iterate expression="//i" id="i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence>
        <aggregate id="i">
          <onComplete expression="//i">
            <aggregate><onComplete expression="//i"><send/></onComplete></aggregate>
          </onComplete>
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

  <proxy name="NestedSequence">
    <target>
      <inSequence>
        <iterate expression="//g" sequential="true" continueParent="true">
          <target>
            <sequence>
              <iterate expression="//i" sequential="true">
                <target>
                  <sequence>
                    <log level="custom">
                      <property name="a" expression="$ctx:messageSequence"/>
                      <property name="b" expression="//i"/>
                    </log>
                  </sequence>
                </target>
              </iterate>
            </sequence>
          </target>
        </iterate>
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

  <proxy name="CloneIterate">
    <target>
      <inSequence>
        <clone id="c">
          <target>
            <sequence>
              <iterate expression="//i" id="i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
            </sequence>
          </target>
          <target>
            <sequence>
              <iterate expression="//j" id="i">
                <target>
                  <sequence>
                    <send><endpoint><address uri="http://backend.example/delay/300"></address></endpoint></send>
                  </sequence>
                </target>
              </iterate>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence>
        <aggregate id="i">
          <onComplete expression="$body/*">
            <aggregate id="c"><onComplete expression="$body/*"><send/></onComplete></aggregate>
          </onComplete>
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

  <proxy name="AfterJoinLocal">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true" continueParent="true">
          <target>
            <sequence>
              <aggregate>
                <onComplete expression="//i">
                  <log level="custom"><property name="a" expression="count(//i)"/></log>
                </onComplete>
              </aggregate>
              <log level="custom">
                <property name="a" expression="count(//i)"/>
                <property name="b" expression="string(//i)"/>
              </log>
            </sequence>
          </target>
        </iterate>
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

  <proxy name="JoinHeaders">
    <target>
      <inSequence>
        <iterate expression="//i">
          <target>
            <sequence><header xmlns:h="urn:h" name="h:n" expression="//i"/><sequence key="paced"/></sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinEmptyReply">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/reply/stock.xml"></address></endpoint></send>
            </sequence>
          </target>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/delay/150/empty"></address></endpoint></send>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//bin"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinSoapFault">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/reply/stock.xml"></address></endpoint></send>
            </sequence>
          </target>
          <target>
            <sequence>
              <send>
                <endpoint>
                  <address uri="http://backend.example/delay/150/status/500/reply/fault.xml"></address>
                </endpoint>
              </send>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence><aggregate><onComplete><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinFaultFirst">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence>
              <send>
                <endpoint><address uri="http://backend.example/status/500/reply/fault.xml"></address></endpoint>
              </send>
            </sequence>
          </target>
          <target>
            <sequence>
              <send>
                <endpoint><address uri="http://backend.example/delay/150/reply/stock.xml"></address></endpoint>
              </send>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence><aggregate><onComplete><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinMixed">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/reply/stock.pox"></address></endpoint></send>
            </sequence>
          </target>
          <target>
            <sequence>
              <send>
                <endpoint><address uri="http://backend.example/delay/150/reply/stock.xml"></address></endpoint>
              </send>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//bin"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="JoinVersions">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/a" format="soap12"></address></endpoint></send>
            </sequence>
          </target>
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/delay/150" format="pox"></address></endpoint></send>
            </sequence>
          </target>
        </clone>
      </inSequence>
      <outSequence><aggregate><onComplete><send/></onComplete></aggregate></outSequence>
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

  <proxy name="MinZero">
    <target>
      <inSequence>
        <iterate expression="//i"><target><sequence><sequence key="paced"/></sequence></target></iterate>
      </inSequence>
      <outSequence>
        <aggregate>
          <completeCondition><messageCount min="0" max="0"/></completeCondition>
          <onComplete expression="//i"><send/></onComplete>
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

  <proxy name="FailoverInside">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true">
          <target>
            <endpoint>
              <failover>
                <endpoint><address uri="http://closed.example/x"></address></endpoint>
                <endpoint><address uri="http://backend.example/spare"></address></endpoint>
              </failover>
            </endpoint>
          </target>
        </iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="BalanceInside">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true">
          <target>
            <endpoint>
              <loadbalance algorithm="org.apache.synapse.endpoints.algorithms.RoundRobin">
                <endpoint><address uri="http://backend.example/a"></address></endpoint>
                <endpoint><address uri="http://backend.example/delay/150"></address></endpoint>
              </loadbalance>
            </endpoint>
          </target>
        </iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <sequence name="gather">
    <aggregate>
      <onComplete expression="//i">
        <payloadFactory>
          <format><n xmlns="">$1</n></format>
          <args><arg expression="count(//i)"/></args>
        </payloadFactory>
        <send><endpoint><address uri="http://backend.example/total"></address></endpoint></send>
      </onComplete>
    </aggregate>
  </sequence>

  <proxy name="ReceiveJoin">
    <target>
      <inSequence>
        <iterate expression="//i">
          <target>
            <sequence>
              <send receive="gather"><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence><log level="custom"><property name="at" value="out"/></log><send/></outSequence>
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

  <proxy name="SplitText">
    <target>
      <inSequence>
        <iterate expression="//i/text()" sequential="true" continueParent="true">
          <target><sequence><log level="custom"><property name="a" expression="$body"/></log></sequence></target>
        </iterate>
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

  <proxy name="SplitNumber">
    <target>
      <inSequence>
        <iterate expression="count(//i)" sequential="true" continueParent="true">
          <target><sequence><log level="custom"><property name="at" value="branch"/></log></sequence></target>
        </iterate>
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

  <proxy name="SplitNested">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true" continueParent="true">
          <target>
            <sequence>
              <log level="custom">
                <property name="a" expression="count(//i)"/>
                <property name="b" expression="string(//i)"/>
              </log>
            </sequence>
          </target>
        </iterate>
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

  <proxy name="PreserveDefault">
    <target>
      <inSequence>
        <iterate expression="//i" preservePayload="true" attachPath="//none">
          <target><sequence><sequence key="paced"/></sequence></target>
        </iterate>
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

  <proxy name="PreserveBody">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true" preservePayload="true" attachPath="$body">
          <target>
            <sequence><send><endpoint><address uri="http://backend.example/a"></address></endpoint></send></sequence>
          </target>
        </iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <proxy name="BranchResponds">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true">
          <target><sequence><filter xpath="//i = 'b'"><respond/></filter></sequence></target>
        </iterate>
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

  <proxy name="BranchLoops">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true"><target><sequence><loopback/></sequence></target></iterate>
      </inSequence>
      <outSequence><aggregate><onComplete expression="//i"><send/></onComplete></aggregate></outSequence>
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

  <sequence name="note"><log level="custom"><property name="a" expression="//i"/></log></sequence>

  <proxy name="BranchOnError">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true" continueParent="true">
          <target>
            <sequence onError="note">
              <filter xpath="//i = 'b'"><sequence key="{concat('no', 'where')}"/></filter>
              <log level="custom"><property name="at" value="done"/></log>
            </sequence>
          </target>
        </iterate>
        <respond/>
      </inSequence>
      <faultSequence><log level="custom"><property name="at" value="outer"/></log><respond/></faultSequence>
    </target>
  </proxy>

  <proxy name="ParentFault">
    <target>
      <inSequence>
        <clone continueParent="true">
          <target>
            <sequence>
              <send><endpoint><address uri="http://backend.example/delay/150"></address></endpoint></send>
            </sequence>
          </target>
        </clone>
        <sequence key="{concat('no', 'where')}"/>
      </inSequence>
      <outSequence><drop/></outSequence>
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

  <sequence name="caught">
    <payloadFactory>
      <format><seen xmlns=""><v>[$1]</v><v>[$2]</v></seen></format>
      <args><arg expression="//i"/><arg expression="$ctx:messageSequence"/></args>
    </payloadFactory>
    <respond/>
  </sequence>

  <sequence name="guarded" onError="caught">
    <iterate expression="//i">
      <target>
        <sequence><filter xpath="//i = 'b'"><sequence key="{concat('no', 'where')}"/></filter></sequence>
      </target>
    </iterate>
  </sequence>

  <proxy name="OuterOnError">
    <target>
      <inSequence><sequence key="guarded"/></inSequence>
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

  <proxy name="RefusedBranch">
    <target>
      <inSequence>
        <iterate expression="//i" sequential="true">
          <target>
            <sequence>
              <filter xpath="//i = 'b'">
                <send>
                  <endpoint>
                    <address uri="http://closed.example/x">
                      <suspendOnFailure><errorCodes>-1</errorCodes></suspendOnFailure>
                      <markForSuspension><errorCodes>-1</errorCodes></markForSuspension>
                    </address>
                  </endpoint>
                </send>
              </filter>
            </sequence>
          </target>
        </iterate>
      </inSequence>
      <faultSequence>
        <payloadFactory>
          <format><seen xmlns=""><v>[$1]</v><v>[$2]</v><v>[$3]</v></seen></format>
          <args>
            <arg expression="//i"/>
            <arg expression="$ctx:messageSequence"/>
            <arg expression="$ctx:ERROR_CODE"/>
          </args>
        </payloadFactory>
        <respond/>
      </faultSequence>
    </target>
  </proxy>

  <proxy name="CloneEmpty">
    <target>
      <inSequence><clone continueParent="true"/><respond/></inSequence>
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

  <proxy name="CloneTargetTo">
    <target>
      <inSequence>
        <clone>
          <target to="http://backend.example/to" soapAction="urn:other"><endpoint><default/></endpoint></target>
        </clone>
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

  <proxy name="CloneUnknown">
    <target>
      <inSequence>
        <clone sequential="true" continueParent="true">
          <target sequence="absent"/>
          <target><sequence><log level="custom"><property name="at" value="second"/></log></sequence></target>
        </clone>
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

  <proxy name="CloneTargetEndpoint">
    <target>
      <inSequence>
        <clone sequential="true" continueParent="true">
          <target>
            <sequence><payloadFactory><format><other xmlns=""/></format><args></args></payloadFactory></sequence>
          </target>
        </clone>
      </inSequence>
      <endpoint><address uri="http://backend.example/main"></address></endpoint>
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

  <proxy name="CloneAxis">
    <target>
      <inSequence>
        <property name="mine" value="1" scope="axis2"/>
        <property name="HTTP_METHOD" value="PUT" scope="axis2"/>
        <clone sequential="true">
          <target>
            <sequence>
              <log level="custom">
                <property name="a" expression="$axis2:mine"/>
                <property name="b" expression="$axis2:HTTP_METHOD"/>
                <property name="c" expression="$axis2:REST_URL_POSTFIX"/>
                <property name="d" expression="get-property('To')"/>
                <property name="e" expression="get-property('Action')"/>
                <property name="f" expression="get-property('MESSAGE_FORMAT')"/>
              </log>
              <send><endpoint><address uri="http://backend.example/a"></address></endpoint></send>
            </sequence>
          </target>
        </clone>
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

  <proxy name="CloneBinary">
    <target>
      <inSequence>
        <clone>
          <target>
            <sequence><send><endpoint><address uri="http://backend.example/a"></address></endpoint></send></sequence>
          </target>
        </clone>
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
