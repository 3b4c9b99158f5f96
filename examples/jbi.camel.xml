<?xml version="1.0" encoding="UTF-8"?>
<!-- Two routes that meet on a JBI bus. Camel 4 has no JBI: export them with the target "JBI service unit". -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="client">
    <from uri="direct:add-tax"/>
    <to uri="jbi:service:http://shop.example/Tax?mep=in-out&amp;operation={http://shop.example}Add"/>
  </route>
  <route id="tax">
    <from uri="jbi:endpoint:http://shop.example/Tax/Standard"/>
    <transform>
      <simple>${body} plus 20% tax</simple>
    </transform>
  </route>
</routes>
