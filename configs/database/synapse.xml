<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Sales" context="/sales">
    <resource methods="POST" uri-template="/{item}">
      <inSequence>
        <transaction action="new"/>
        <dblookup>
          <connection>
            <pool>
              <url>$SYSTEM:SHOP_URL</url>
              <user>$SYSTEM:SHOP_USER</user>
              <password>$SYSTEM:SHOP_PASSWORD</password>
            </pool>
          </connection>
          <statement>
            <sql>SELECT price FROM stock WHERE item = ? FOR UPDATE</sql>
            <parameter expression="$ctx:uri.var.item" type="VARCHAR"/>
            <result name="price" column="price"/>
          </statement>
        </dblookup>
        <filter xpath="not($ctx:price)">
          <transaction action="rollback"/>
          <payloadFactory media-type="json"><format>{"error":"no such item"}</format></payloadFactory>
          <property name="HTTP_SC" scope="axis2" value="404"/>
          <respond/>
        </filter>
        <dbreport useTransaction="true">
          <connection>
            <pool>
              <url>$SYSTEM:SHOP_URL</url>
              <user>$SYSTEM:SHOP_USER</user>
              <password>$SYSTEM:SHOP_PASSWORD</password>
            </pool>
          </connection>
          <statement>
            <sql>INSERT INTO sales (item, price) VALUES (?, ?)</sql>
            <parameter expression="$ctx:uri.var.item" type="VARCHAR"/>
            <parameter expression="$ctx:price" type="DECIMAL"/>
          </statement>
        </dbreport>
        <transaction action="commit"/>
        <payloadFactory media-type="json">
          <format>{"paid":$1}</format>
          <args><arg expression="$ctx:price"/></args>
        </payloadFactory>
        <respond/>
      </inSequence>
    </resource>
  </api>
</definitions>
