package signalbox.agent;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Hears of what passes no hook: the end of a part of a split, and a hand-off to a dead letter channel. */
final class Completions {
    private final Object camel;
    private final Tracer tracer;
    private final Object notifier;
    private boolean isListening;
    private Object wasApplicable;

    Completions(Object camel, Tracer tracer) {
        this.camel = camel;
        this.tracer = tracer;
        notifier = Proxies.listening(Mirror.classBeside(camel, "org.apache.camel.spi.EventNotifier"), this::hear);
    }

    private Object hear(String method, Object[] args) {
        switch (method) {
            case "isIgnoreExchangeEvents":
            case "isIgnoreExchangeCompletedEvent":
            case "isIgnoreExchangeFailedEvents":
            case "isDisabled":
                return false;
            case "isEnabled":
                return true;
            case "notify":
                notice(args[0]);
                return null;
            default:
                return method.startsWith("isIgnore") ? Boolean.TRUE : null;
        }
    }

    private void notice(Object event) {
        String name = event.getClass().getName();
        if (name.endsWith(".ExchangeCompletedEvent") || name.endsWith(".ExchangeFailedEvent")) {
            tracer.exchangeEnded(Mirror.call(event, "getExchange"));
        } else if (name.endsWith(".ExchangeFailureHandlingEvent") && isOfDeadLetter(event)) {
            tracer.beginDeadLetter(Mirror.call(event, "getExchange"), String.valueOf(Mirror.call(event, "getDeadLetterUri")));
        } else if (name.endsWith(".ExchangeFailureHandledEvent") && isOfDeadLetter(event)) {
            tracer.endDeadLetter(Mirror.call(event, "getExchange"));
        }
    }

    private static boolean isOfDeadLetter(Object event) {
        return Boolean.TRUE.equals(Mirror.ask(event, "isDeadLetterChannel"));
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
        takeOutOf(management, "startedEventNotifiers");
        takeOutOf(management, "eventNotifiers");
        boolean othersListen = Mirror.listOf(Mirror.call(management, "getEventNotifiers")).stream()
                .anyMatch(other -> !Boolean.TRUE.equals(Mirror.call(other, "isIgnoreExchangeEvents")));
        if (Boolean.FALSE.equals(wasApplicable) && !othersListen) {
            Mirror.call(extension(), "setEventNotificationApplicable", false);
        }
    }

    /** Camel walks these lists by index, so one that shrank under a route would throw into it. It gets a new list. */
    private void takeOutOf(Object management, String field) {
        if (Mirror.field(management, field) == null) {
            return;
        }
        Swap.make(management, field, listeners -> {
            List<Object> others = new CopyOnWriteArrayList<>(Mirror.listOf(listeners));
            others.remove(notifier);
            return others;
        });
    }
}
