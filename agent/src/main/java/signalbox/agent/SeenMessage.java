package signalbox.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JMS message that the application has sent or received. */
final class SeenMessage implements Json.Part {
    final Value body;

    private final Secrets secrets;
    /** {@code sent}, {@code asked} and waited for, {@code consumed} by a route, or {@code fetched} as a reply or by polling. */
    private final String way;
    private final long trace;
    private final long at = Events.now();
    private final String kind;
    private final Map<String, Value> properties = new LinkedHashMap<>();
    private final Object idAtFirst;
    private Object message;
    private Map<String, Object> headers;

    /** On the thread that has the message. With a trace of 0, it belongs to no exchange that is shown. */
    SeenMessage(Secrets secrets, String way, long trace, Object message, Value body) {
        this.secrets = secrets;
        this.way = way;
        this.trace = trace;
        this.message = message;
        this.body = body;
        kind = JmsMessages.kindOf(message);
        JmsMessages.propertiesOf(message).forEach((name, value) -> properties.put(name, Values.of(value, Value.NULL)));
        idAtFirst = Mirror.call(message, "getJMSMessageID");
        if (way.equals("consumed") || way.equals("fetched")) {
            readHeaders();
        }
    }

    /** A provider writes the id and the destination into a message as it sends it. */
    boolean isComplete() {
        if (headers != null) {
            return true;
        }
        Object id = Mirror.call(message, "getJMSMessageID");
        boolean isSent = id != null && !id.equals(idAtFirst) && Mirror.call(message, "getJMSDestination") != null;
        if (isSent) {
            readHeaders();
        }
        return isSent;
    }

    private void readHeaders() {
        headers = JmsMessages.standardHeadersOf(message);
        headers.replaceAll((name, value) -> value != null && JmsMessages.isDestination(value) ? JmsMessages.nameOf(value) : value);
        message = null;
    }

    long age() {
        return (Events.now() - at) / 1000;
    }

    long weight() {
        return Outbox.OVERHEAD + body.text.length() + properties.values().stream().mapToLong(value -> value.text.length()).sum();
    }

    @Override
    public void writeTo(StringBuilder out) {
        List<Object> shown = new ArrayList<>();
        properties.forEach((name, value) -> shown.add(Arrays.asList(name, value.named(name, secrets))));
        Json.write(Json.object("type", "jms", "way", way, "trace", trace, "at", at, "kind", kind,
                "standard", headers, "properties", shown, "body", body.named("", secrets)), out);
    }
}
