package teashop;

import org.apache.camel.builder.RouteBuilder;

public class OrderRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("direct:order").routeId("order")
            .bean(Till.class, "read")
            .bean(Till.class, "price")
            .filter(simple("${body.quantity} >= 10"))
                .bean(Till.class, "discount")
            .end()
            .transform(simple("${body.quantity} ${body.article} for ${body.cents} cents"));
    }
}
