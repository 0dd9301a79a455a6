<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Baskets" context="/baskets">
    <resource methods="POST">
      <inSequence>
        <property name="wrapper"><priced xmlns=""/></property>
        <iterate id="lines" expression="//line">
          <target>
            <sequence>
              <!-- Sends the line's item, and puts the answer in its place. -->
              <callout serviceURL="http://localhost:8280/catalog">
                <source xpath="//item"/>
                <target xpath="//item"/>
              </callout>

              <!-- The lines come out in their own order, whichever was priced first. One that fails is left out. -->
              <aggregate id="lines">
                <completeCondition timeout="5"/>
                <onComplete expression="//line" enclosingElementProperty="wrapper"><respond/></onComplete>
              </aggregate>
            </sequence>
          </target>
        </iterate>
      </inSequence>
    </resource>
  </api>

  <!-- Stands in for someone else's service. It charges by the letter. -->
  <api name="Catalog" context="/catalog">
    <resource methods="POST">
      <inSequence>
        <payloadFactory>
          <format><item xmlns="" price="$2">$1</item></format>
          <args>
            <arg expression="//item"/>
            <arg expression="string(string-length(//item))"/>
          </args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
