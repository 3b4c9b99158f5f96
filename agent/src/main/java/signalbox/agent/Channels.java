package signalbox.agent;

import java.util.ArrayList;
import java.util.List;

/** Camel puts a channel around each step. Navigating a route misses some, so they are found through fields. */
final class Channels {
    private static final int MAX_OBJECTS = 500_000;

    private Channels() {
    }

    static List<Object> of(Object route, Object definition) {
        List<Object> channels = new ArrayList<>();
        Walk walk = new Walk(MAX_OBJECTS, value -> {
            if (Mirror.is(value, "org.apache.camel.Channel")) {
                channels.add(value);
            }
            return Walk.isContainer(value) || isPartOfRoute(value);
        });
        walk.from(Mirror.get(route, "processor")).from(Mirror.get(route, "onExceptions")).from(Mirror.get(route, "onCompletions"));
        // Camel 2 keeps the steps of onException in the definition.
        for (Object output : Mirror.listOf(Mirror.ask(definition, "getOutputs"))) {
            walk.from(Mirror.ask(output, "getErrorHandler", Mirror.call(route, "getId")));
        }
        walk.finish();
        return channels;
    }

    /** A producer leads into other routes. */
    private static boolean isPartOfRoute(Object value) {
        return Mirror.is(value, "org.apache.camel.Processor") && !Mirror.is(value, "org.apache.camel.Producer");
    }

    /** Null where this release keeps it somewhere else. */
    static String nodeIdOf(Object channel) {
        if (Mirror.field(channel, "childDefinition") != null) {
            Object child = Mirror.get(channel, "childDefinition");
            return (String) Mirror.ask(child == null ? Mirror.get(channel, "definition") : child, "getId");
        }
        Object node = adviceOf(channel, "$NodeHistoryAdvice");
        if (node != null) {
            return (String) Mirror.get(node, "id");
        }
        // Camel 3.0 has only this one.
        return (String) Mirror.ask(Mirror.get(adviceOf(channel, "$MessageHistoryAdvice"), "definition"), "getId");
    }

    private static Object adviceOf(Object channel, String ending) {
        List<Object> advices = Mirror.listOf(Mirror.get(channel, "advices"));
        return advices.stream().filter(advice -> advice.getClass().getName().endsWith(ending)).findFirst().orElse(null);
    }
}
