package shop;

import org.apache.camel.builder.RouteBuilder;

public class ShopRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("direct:greet").routeId("greet")
            .setHeader("stage", constant("in"))
            .choice()
                .when(simple("${header.vip} == 'yes'"))
                    .setBody(simple("Dear ${body}"))
                .otherwise()
                    .setBody(simple("Hi ${body}"))
            .end()
            .to("direct:sign")
            .setHeader("stage", constant("out"));

        from("direct:sign")
            .setBody(simple("${body}!"));

        from("direct:parts").routeId("parts")
            .split(body().tokenize(","))
                .setBody(simple("part ${body}"))
            .end()
            .setHeader("parts", constant("done"));

        from("direct:risky").routeId("risky")
            .doTry()
                .throwException(IllegalStateException.class, "No stock")
            .doCatch(IllegalStateException.class)
                .setBody(constant("caught"))
            .end();

        from("direct:guarded").routeId("guarded")
            .onException(IllegalArgumentException.class)
                .handled(true)
                .setBody(constant("handled"))
            .end()
            .throwException(IllegalArgumentException.class, "No such article");

        from("direct:ask").routeId("ask")
            .to("jms:queue:stock")
            .setBody(simple("${body}."));

        from("jms:queue:stock").routeId("stock")
            .setBody(simple("${body} in stock"));
    }
}
