package signalbox.agent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Hears of the end of exchanges. A part of a split passes no hook that could tell. */
final class Completions {
    private static final Pattern WANTED = Pattern.compile("isIgnoreExchange(Completed|Failed)?Events?");

    private final Object camel;
    private final Consumer<Object> onEnd;
    private final Object notifier;
    private final Map<String, Boolean> ignored = new ConcurrentHashMap<>();
    private boolean isListening;
    private Object wasApplicable;

    Completions(Object camel, Consumer<Object> onEnd) {
        this.camel = camel;
        this.onEnd = onEnd;
        notifier = Proxies.listening(Mirror.classBeside(camel, "org.apache.camel.spi.EventNotifier"), this::hear);
    }

    private Object hear(String method, Object[] args) {
        if (method.startsWith("isIgnore")) {
            return ignored.computeIfAbsent(method, name -> !WANTED.matcher(name).matches());
        }
        if (method.equals("notify") && isEnd(args[0].getClass().getName())) {
            onEnd.accept(Mirror.call(args[0], "getExchange"));
        }
        return method.equals("isEnabled") ? Boolean.TRUE : null;
    }

    private static boolean isEnd(String event) {
        return event.endsWith(".ExchangeCompletedEvent") || event.endsWith(".ExchangeFailedEvent");
    }

    /** Where Camel 3 and 4 note whether anyone listens for exchanges. */
    private Object extension() {
        Object extension = Mirror.ask(camel, "getCamelContextExtension");
        return extension == null ? camel : extension;
    }

    void listen() {
        if (isListening) {
            return;
        }
        isListening = true;
        wasApplicable = Mirror.ask(extension(), "isEventNotificationApplicable");
        Mirror.call(Mirror.call(camel, "getManagementStrategy"), "addEventNotifier", notifier);
        Mirror.ask(extension(), "setEventNotificationApplicable", true);
    }

    void leave() {
        if (!isListening) {
            return;
        }
        isListening = false;
        Object management = Mirror.call(camel, "getManagementStrategy");
        Mirror.call(management, "removeEventNotifier", notifier);
        boolean othersListen = Mirror.listOf(Mirror.call(management, "getEventNotifiers")).stream()
                .anyMatch(other -> !Boolean.TRUE.equals(Mirror.call(other, "isIgnoreExchangeEvents")));
        if (Boolean.FALSE.equals(wasApplicable) && !othersListen) {
            Mirror.call(extension(), "setEventNotificationApplicable", false);
        }
    }
}
