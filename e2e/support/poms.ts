export const SPRING_BOOT = `<project>
  <groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.apache.camel.springboot</groupId><artifactId>camel-jms-starter</artifactId><version>4.22.3</version>
  </dependency></dependencies>
</project>
`;
