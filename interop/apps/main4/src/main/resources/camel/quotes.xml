<?xml version="1.0" encoding="UTF-8"?>
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <!-- It answers with an id of its own, so the requester never gets the reply. -->
  <route id="quotes">
    <from uri="jms:queue:quotes?disableReplyTo=true"/>
    <setHeader name="JMSCorrelationID"><constant>quote-1</constant></setHeader>
    <to uri="jms:queue:quote.replies" pattern="InOnly"/>
  </route>
</routes>
