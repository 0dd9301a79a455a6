<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://ws.apache.org/ns/synapse">
  <api name="Labels" context="/labels">
    <resource methods="POST">
      <inSequence>
        <!-- Sets "postcode" on a new object, runs it, and writes the value back into the payload. -->
        <pojoCommand name="com.example.TidyPostcode"><property name="postcode" expression="//postcode"/></pojoCommand>
        <spring:spring xmlns:spring="http://ws.apache.org/ns/synapse/spring" bean="sender" key="beans"/>
        <respond/>
      </inSequence>
    </resource>
  </api>

  <localEntry key="beans">
    <beans xmlns="http://www.springframework.org/schema/beans">
      <bean id="sender" class="com.example.AddSender"><constructor-arg value="North Hub"/></bean>
    </beans>
  </localEntry>
</definitions>
