package signalbox.agent;

/** Sends a message of the user's to an endpoint, from inside the application. */
final class Sender {
    private final Session session;
    private final Context context;
    private final Object camel;

    Sender(Session session, Context context) {
        this.session = session;
        this.context = context;
        camel = context.camel;
    }

    /** Returns once the endpoint is resolved. What becomes of the message shows in the trace. */
    void send(Request request) {
        Object route = request.has("route") ? routeOf(request.text("route")) : null;
        Object endpoint = route == null ? Mirror.call(camel, "getEndpoint", request.text("uri")) : Mirror.call(route, "getEndpoint");
        Object template = Mirror.call(camel, "createProducerTemplate");
        Threads.start("message", () -> {
            Thread.currentThread().setContextClassLoader(context.classLoader());
            try {
                deliver(request, endpoint, route, template);
            } finally {
                Mirror.call(template, "stop");
            }
        });
    }

    private Object routeOf(String id) {
        Object route = Mirror.call(camel, "getRoute", id);
        if (route == null || Mirror.call(route, "getConsumer") == null) {
            throw new Refusal("The route " + id + " is not running.");
        }
        return route;
    }

    private void deliver(Request request, Object endpoint, Object route, Object template) {
        Class<?> patterns = Mirror.classBeside(camel, "org.apache.camel.ExchangePattern");
        Object pattern = Mirror.callStatic(patterns, "valueOf", request.text("pattern"));
        Object exchange = Mirror.call(endpoint, "createExchange", pattern);
        Exchanges.set(exchange, "body", "", request.text("body"));
        request.parts("headers").forEach(header -> Exchanges.set(exchange, "headers", header.text("name"), header.text("value")));
        Trace trace = session.tracer.beginSent(exchange, request.text("uri"), template);
        Throwable failure;
        try {
            if (route == null) {
                Mirror.call(template, "send", endpoint, exchange);
            } else {
                Object consumer = Mirror.call(route, "getConsumer");
                Mirror.call(Mirror.call(consumer, "getProcessor"), "process", exchange);
            }
            session.jms.noticeReceived(trace, false);
            failure = Exchanges.failureOf(exchange);
        } catch (Throwable thrown) {
            failure = thrown;
        }
        session.tracer.end(trace, failure);
    }
}
