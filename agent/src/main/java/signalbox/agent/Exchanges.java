package signalbox.agent;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Reads an exchange through its fields. Camel's getters fill a message on first use, and a JMS message whose headers
 * have been read is no longer forwarded as it came.
 */
final class Exchanges {
    /** Camel's own bookkeeping. */
    private static final Set<String> INTERNAL = new HashSet<>(Arrays.asList(
            "CamelMessageHistory", "CamelCreatedTimestamp", "CamelBinding", "CamelStreamCacheUnitOfWork", "TryRouteBlock",
            "CamelExternalRedelivered", "CamelAggregationStrategy", "CamelOnCompletion", "CamelOnCompletionRouteIds",
            "CamelParentUnitOfWork", "CamelFatalFallbackErrorHandler"));

    private Exchanges() {
    }

    static Object messageOf(Object exchange) {
        Object out = Mirror.get(exchange, "out");
        return out == null ? Mirror.get(exchange, "in") : out;
    }

    static Throwable failureOf(Object exchange) {
        return (Throwable) Mirror.get(exchange, "exception");
    }

    static String patternOf(Object exchange) {
        Object pattern = Mirror.get(exchange, "pattern");
        return pattern == null || ((Enum<?>) pattern).name().endsWith("InOnly") ? "InOnly" : "InOut";
    }

    static Object bodyOf(Object exchange) {
        Object message = messageOf(exchange);
        Object body = Mirror.get(message, "body");
        if (body != null || message == null) {
            return body;
        }
        Object jmsMessage = Mirror.get(message, "jmsMessage");
        if (jmsMessage != null) {
            return JmsMessages.bodyOf(jmsMessage);
        }
        if (Mirror.is(message, "org.apache.camel.component.file.GenericFileMessage")) {
            return Mirror.get(message, "file");
        }
        return message.getClass().getSimpleName().equals("DefaultMessage") ? null : Value.unread("body", "not read yet");
    }

    static Map<?, ?> headersOf(Object exchange) {
        Object message = messageOf(exchange);
        Object headers = Mirror.get(message, "headers");
        if (headers != null) {
            return (Map<?, ?>) headers;
        }
        Object jmsMessage = Mirror.get(message, "jmsMessage");
        return jmsMessage == null ? Collections.emptyMap() : headersToCome(exchange, message, jmsMessage);
    }

    /** What Camel will fill in, so that the first step to read a header is not shown as having set them all. */
    private static Map<?, ?> headersToCome(Object exchange, Object message, Object jmsMessage) {
        Map<Object, Object> headers = new LinkedHashMap<>();
        addAll(Mirror.ask(Mirror.get(message, "binding"), "extractHeadersFromJms", jmsMessage, exchange), headers::put);
        if (Mirror.hasMethod(message, "getMessageTimestamp")) {
            headers.put("CamelMessageTimestamp", Mirror.call(jmsMessage, "getJMSTimestamp"));
        }
        return headers;
    }

    static Map<?, ?> propertiesOf(Object exchange) {
        Map<Object, Object> shown = new LinkedHashMap<>();
        BiConsumer<Object, Object> add = (key, value) -> {
            String name = key instanceof Enum ? (String) Mirror.get(key, "name") : (String) key;
            if (value != null && !isInternal(name)) {
                shown.put(name, value);
            }
        };
        addAll(Mirror.get(exchange, "properties"), add);
        Object internal = Mirror.get(exchange, "internalProperties");
        // Camel 3 has an array there, with no names.
        addAll(internal instanceof Object[] ? Mirror.ask(exchange, "getInternalProperties") : internal, add);
        return shown;
    }

    private static boolean isInternal(String name) {
        return INTERNAL.contains(name);
    }

    private static void addAll(Object map, BiConsumer<Object, Object> add) {
        if (map != null) {
            ((Map<?, ?>) map).forEach(add);
        }
    }

    static Map<?, ?> variablesOf(Object exchange) {
        boolean hasAny = Mirror.get(exchange, "variableRepository") != null;
        return hasAny ? (Map<?, ?>) Mirror.call(exchange, "getVariables") : Collections.emptyMap();
    }

    static Object valueOf(Object exchange, String scope, String name) {
        switch (scope) {
            case "body":
                return bodyOf(exchange);
            case "headers":
                return headersOf(exchange).get(name);
            case "properties":
                return propertiesOf(exchange).get(name);
            default:
                return variablesOf(exchange).get(name);
        }
    }

    static Class<?> helperBeside(Object exchange) {
        Class<?> helper = Mirror.classBeside(exchange, "org.apache.camel.support.ExchangeHelper");
        return helper == null ? Mirror.classBeside(exchange, "org.apache.camel.util.ExchangeHelper") : helper;
    }

    /** As between two steps of a pipeline: what one has put out is the next one's to take in. */
    static void settle(Object exchange) {
        Mirror.callStatic(helperBeside(exchange), "prepareOutToIn", exchange);
    }

    /** Whether a pipeline would give it to the next step. */
    static boolean goesOn(Object exchange) {
        Object logger = Mirror.callStatic(Mirror.classBeside(exchange, "org.slf4j.LoggerFactory"), "getLogger", "signalbox");
        Class<?> pipelines = Mirror.classBeside(exchange, "org.apache.camel.processor.PipelineHelper");
        return (Boolean) Mirror.callStatic(pipelines, "continueProcessing", exchange, "", logger);
    }

    static void stop(Object exchange) {
        if (Mirror.hasMethod(exchange, "isRouteStop")) {
            Mirror.call(exchange, "setRouteStop", true);
        } else {
            Mirror.call(exchange, "setProperty", "CamelRouteStop", true);
        }
    }

    /** A null value removes. */
    static void set(Object exchange, String scope, String name, Object value) {
        Object message = Mirror.call(exchange, Mirror.get(exchange, "out") == null ? "getIn" : "getOut");
        if (scope.equals("body")) {
            Mirror.call(message, "setBody", new Object[] {value});
            return;
        }
        if (scope.equals("variables") && Mirror.field(exchange, "variableRepository") == null) {
            throw new Refusal("This Camel has no variables. They came with 4.4.");
        }
        Object owner = scope.equals("headers") ? message : exchange;
        String part = scope.equals("headers") ? "Header" : scope.equals("properties") ? "Property" : "Variable";
        if (value == null) {
            Mirror.call(owner, "remove" + part, name);
        } else {
            Mirror.call(owner, "set" + part, name, value);
        }
    }
}
