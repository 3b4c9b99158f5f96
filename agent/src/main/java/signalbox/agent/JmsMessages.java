package signalbox.agent;

import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads messages of any provider, through javax.jms or jakarta.jms, and leaves them as they were. */
final class JmsMessages {
    private static final List<String> KINDS = Arrays.asList("TextMessage", "BytesMessage", "MapMessage", "ObjectMessage", "StreamMessage");
    private static final List<String> HEADERS = Arrays.asList("JMSCorrelationID", "JMSDeliveryMode", "JMSDestination",
            "JMSExpiration", "JMSMessageID", "JMSPriority", "JMSRedelivered", "JMSReplyTo", "JMSTimestamp", "JMSType");
    private static final ClassValue<Set<String>> INTERFACES = new ClassValue<Set<String>>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            Set<String> names = new HashSet<>();
            if (type.getName().matches("(javax|jakarta)\\.jms\\..*")) {
                names.add(type.getSimpleName());
            }
            if (type.getSuperclass() != null) {
                names.addAll(get(type.getSuperclass()));
            }
            Arrays.stream(type.getInterfaces()).forEach(other -> names.addAll(get(other)));
            return names;
        }
    };

    private JmsMessages() {
    }

    private static boolean is(Object value, String name) {
        return INTERFACES.get(value.getClass()).contains(name);
    }

    static boolean isDestination(Object value) {
        return is(value, "Destination");
    }

    /** Such as {@code queue://orders}. */
    static String nameOf(Object destination) {
        if (destination == null) {
            return null;
        }
        String prefix = is(destination, "TemporaryQueue") || is(destination, "TemporaryTopic") ? "temp-" : "";
        if (is(destination, "Queue")) {
            return prefix + "queue://" + Mirror.call(destination, "getQueueName");
        }
        return prefix + "topic://" + Mirror.ask(destination, "getTopicName");
    }

    static String kindOf(Object message) {
        return KINDS.stream().filter(kind -> is(message, kind)).findFirst().orElse("Message");
    }

    /** Of a message that was received. Reading an object would run its class's code. */
    static Object bodyOf(Object message) {
        String kind = kindOf(message);
        // Artemis streams a large body, once.
        if (Boolean.TRUE.equals(Mirror.ask(Mirror.ask(message, "getCoreMessage"), "isLargeMessage"))) {
            return Value.unread(kind, "a large message, which is left unread");
        }
        switch (kind) {
            case "TextMessage":
                return Mirror.call(message, "getText");
            case "MapMessage":
                return entriesOf(message, "getMapNames", "getObject");
            case "BytesMessage":
                return bytesOf(message);
            case "Message":
                return null;
            default:
                return Value.unread(kind, "not read yet");
        }
    }

    private static Value bytesOf(Object message) {
        long length = (Long) Mirror.call(message, "getBodyLength");
        byte[] bytes = new byte[(int) Math.min(length, Value.MAX_TEXT)];
        Mirror.call(message, "reset");
        Mirror.call(message, "readBytes", bytes);
        Mirror.call(message, "reset");
        return Contents.ofBytes("byte[]", bytes, length);
    }

    static Map<String, Object> propertiesOf(Object message) {
        return entriesOf(message, "getPropertyNames", "getObjectProperty");
    }

    static Map<String, Object> standardHeadersOf(Object message) {
        Map<String, Object> headers = new LinkedHashMap<>();
        HEADERS.forEach(name -> headers.put(name, Mirror.call(message, "get" + name)));
        return headers;
    }

    private static Map<String, Object> entriesOf(Object message, String lister, String getter) {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (Object name : Collections.list((Enumeration<?>) Mirror.call(message, lister))) {
            entries.put((String) name, Mirror.call(message, getter, name));
        }
        return entries;
    }
}
