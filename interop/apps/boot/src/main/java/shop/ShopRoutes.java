package shop;

import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

@Component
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

        from("direct:doomed").routeId("doomed")
            .errorHandler(deadLetterChannel("jms:queue:dead").maximumRedeliveries(2).redeliveryDelay(0))
            .validate(body().isEqualTo("sound"));

        from("jms:queue:dead").routeId("dead")
            .setHeader("dead", constant("yes"));

        from("direct:lenient").routeId("lenient")
            .onException(IllegalStateException.class)
                .continued(true)
            .end()
            .throwException(IllegalStateException.class, "Never mind")
            .setBody(constant("went on"));

        from("direct:fan").routeId("fan")
            .wireTap("direct:tapped")
            .multicast()
                .transform(simple("left ${body}"))
                .transform(simple("right ${body}"))
            .end()
            .setHeader("fan", constant("done"));

        from("direct:tapped").routeId("tapped")
            .setHeader("tapped", constant("yes"));
    }
}
