package shop;

import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

@Component
public class OrderRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("jms:queue:orders").routeId("orders")
            .bean("pricing")
            .setHeader("priced", constant(true));

        from("direct:quote").routeId("quote")
            .to("jms:queue:quotes?replyTo=quote.replies&replyToType=Exclusive&requestTimeout=2000");
    }
}
