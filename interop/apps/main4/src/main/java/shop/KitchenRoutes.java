package shop;

import java.io.ByteArrayInputStream;
import org.apache.camel.builder.RouteBuilder;

public class KitchenRoutes extends RouteBuilder {
    @Override
    public void configure() {
        from("direct:kitchen").routeId("kitchen")
            .bean(Order.class, "of")
            .process(exchange -> exchange.getMessage().setHeader("article", exchange.getMessage().getBody(Order.class).article))
            .to("sql:select upper(:#article)?outputType=SelectOne")
            .transform().groovy("'<order article=\"' + body + '\"/>'")
            .to("xslt:label.xsl");

        from("direct:stream").routeId("stream").streamCache("false")
            .process(exchange -> exchange.getMessage().setBody(new ByteArrayInputStream("unread".getBytes())))
            .setHeader("password", constant("hunter2"))
            .convertBodyTo(String.class);

        from("direct:looks").routeId("looks")
            .setBody(exchange -> Order.looks());

        from("jms:queue:paid?transacted=true").routeId("paid")
            .to("jms:queue:shipped");

        from("jms:queue:guests").routeId("guests")
            .setBody(exchange -> "Listeners: " + Guests.in(exchange.getContext()));

        from("direct:again").routeId("again")
            .errorHandler(defaultErrorHandler().maximumRedeliveries(1).redeliveryDelay(0))
            .throwException(new IllegalStateException("The same object"));

        from("direct:later").routeId("later")
            .delay(20).asyncDelayed().end()
            .setBody(simple("${body} later"));
    }
}
