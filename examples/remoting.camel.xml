<?xml version="1.0" encoding="UTF-8"?>
<!-- The server of Camel's JMS remoting tutorial. remoting-clients.mjs has its three clients. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="multiplier">
    <from uri="jms:queue:numbers"/>
    <wireTap uri="direct:audit"/>
    <!-- A Java bean. Here it runs on the stand-in in signalbox.yaml. -->
    <bean ref="multiplier" method="multiply"/>
  </route>
  <route id="audit">
    <from uri="direct:audit"/>
    <setBody>
      <simple>Called with ${body}</simple>
    </setBody>
    <to uri="file:audit?fileName=calls.txt&amp;fileExist=Append&amp;appendChars=\n"/>
  </route>
</routes>
