<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd
                           http://camel.apache.org/schema/spring http://camel.apache.org/schema/spring/camel-spring.xsd">
  <bean id="jms" class="org.apache.camel.component.jms.JmsComponent">
    <property name="connectionFactory">
      <bean class="org.apache.activemq.ActiveMQConnectionFactory">
        <property name="brokerURL" value="#{systemEnvironment['BROKER_URL']}"/>
      </bean>
    </property>
  </bean>

  <errorHandler xmlns="http://camel.apache.org/schema/spring" id="deadLetters" type="DeadLetterChannel" deadLetterUri="jms:queue:dead">
    <redeliveryPolicy maximumRedeliveries="2" redeliveryDelay="0"/>
  </errorHandler>

  <camelContext id="shop" xmlns="http://camel.apache.org/schema/spring">
    <route id="greet">
      <from uri="direct:greet"/>
      <setHeader headerName="stage"><constant>in</constant></setHeader>
      <choice>
        <when>
          <simple>${header.vip} == 'yes'</simple>
          <setBody><simple>Dear ${body}</simple></setBody>
        </when>
        <otherwise>
          <setBody><simple>Hi ${body}</simple></setBody>
        </otherwise>
      </choice>
      <to uri="direct:sign"/>
      <setHeader headerName="stage"><constant>out</constant></setHeader>
    </route>
    <route>
      <from uri="direct:sign"/>
      <setBody><simple>${body}!</simple></setBody>
    </route>
    <route id="parts">
      <from uri="direct:parts"/>
      <split>
        <tokenize token=","/>
        <setBody><simple>part ${body}</simple></setBody>
      </split>
      <setHeader headerName="parts"><constant>done</constant></setHeader>
    </route>
    <route id="risky">
      <from uri="direct:risky"/>
      <doTry>
        <throwException exceptionType="java.lang.IllegalStateException" message="No stock"/>
        <doCatch>
          <exception>java.lang.IllegalStateException</exception>
          <setBody><constant>caught</constant></setBody>
        </doCatch>
      </doTry>
    </route>
    <route id="guarded">
      <from uri="direct:guarded"/>
      <onException>
        <exception>java.lang.IllegalArgumentException</exception>
        <handled><constant>true</constant></handled>
        <setBody><constant>handled</constant></setBody>
      </onException>
      <throwException exceptionType="java.lang.IllegalArgumentException" message="No such article"/>
    </route>
    <route id="ask">
      <from uri="direct:ask"/>
      <to uri="jms:queue:stock"/>
      <setBody><simple>${body}.</simple></setBody>
    </route>
    <route id="stock">
      <from uri="jms:queue:stock"/>
      <setBody><simple>${body} in stock</simple></setBody>
    </route>
    <route id="doomed" errorHandlerRef="deadLetters">
      <from uri="direct:doomed"/>
      <validate><simple>${body} == 'sound'</simple></validate>
    </route>
    <route id="dead">
      <from uri="jms:queue:dead"/>
      <setHeader headerName="dead"><constant>yes</constant></setHeader>
    </route>
    <route id="lenient">
      <from uri="direct:lenient"/>
      <onException>
        <exception>java.lang.IllegalStateException</exception>
        <continued><constant>true</constant></continued>
      </onException>
      <throwException exceptionType="java.lang.IllegalStateException" message="Never mind"/>
      <setBody><constant>went on</constant></setBody>
    </route>
    <route id="fan">
      <from uri="direct:fan"/>
      <wireTap uri="direct:tapped"/>
      <multicast>
        <transform><simple>left ${body}</simple></transform>
        <transform><simple>right ${body}</simple></transform>
      </multicast>
      <setHeader headerName="fan"><constant>done</constant></setHeader>
    </route>
    <route id="tapped">
      <from uri="direct:tapped"/>
      <setHeader headerName="tapped"><constant>yes</constant></setHeader>
    </route>
  </camelContext>
</beans>
