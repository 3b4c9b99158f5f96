package signalbox.agent;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * Sees what Camel's JMS components send and receive. It wraps no connection, since transactions know theirs by
 * identity: it hears of each message that an endpoint's binding creates, and of each that reaches a reply manager.
 */
final class JmsWatch {
    private static final String STRATEGY = "messageCreatedStrategy";
    private static final int SOON_MS = 20;
    private static final int SEND_LIMIT_MS = 60_000;
    private static final int MAX_LATE = 200;
    private static final int SEARCH_PAUSE_MS = 1000;
    private static final int MAX_SEARCHED = 3000;
    private static final int MAX_OWNERS = 5000;

    private final Session session;
    /** By the binding or the container that each is in. Guarded by this. */
    private final Map<Object, Swap> swaps = new IdentityHashMap<>();
    private final Map<List<Object>, Long> searchedAt = new ConcurrentHashMap<>();
    /** Those whose sending takes long. Only for the thread that writes. */
    private final List<SeenMessage> late = new ArrayList<>();
    /** A consumer makes its reply just after the exchange has ended, on the same thread. */
    private final ThreadLocal<long[]> lastEnded = ThreadLocal.withInitial(() -> new long[2]);

    JmsWatch(Session session) {
        this.session = session;
    }

    void watchEndpoint(Object endpoint) {
        Field field = Mirror.field(endpoint, "binding");
        if (field == null || !field.getType().getSimpleName().equals("JmsBinding") || !session.wantsHooks()) {
            return;
        }
        Object binding = Mirror.call(endpoint, "getBinding");
        Field strategy = Mirror.field(binding, STRATEGY);
        if (strategy != null) {
            swap(binding, STRATEGY, original -> creationListener(strategy.getType(), original, binding));
        }
    }

    private synchronized void swap(Object owner, String field, Function<Object, Object> replacement) {
        if (session.wantsHooks() && !swaps.containsKey(owner) && swaps.size() < MAX_OWNERS) {
            swaps.put(owner, Swap.make(owner, field, replacement));
        }
    }

    synchronized void unhook() {
        swaps.values().forEach(Swap::undo);
        swaps.clear();
        searchedAt.clear();
    }

    private Object creationListener(Class<?> type, Object original, Object binding) {
        InvocationHandler handler = (proxy, method, args) -> {
            if (method.getDeclaringClass() == Object.class) {
                return Mirror.invoke(method, original == null ? binding : original, args);
            }
            if (original != null) {
                Mirror.invoke(method, original, args);
            }
            Threads.quietly(() -> created(args[0], args[2], binding));
            return null;
        };
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    private void created(Object message, Object exchange, Object binding) {
        Trace trace = session.tracer.traceOf(exchange);
        // Until it is sent, only a message's text can be read.
        boolean isText = JmsMessages.kindOf(message).equals("TextMessage");
        Value body = Values.of(isText ? Mirror.call(message, "getText") : Exchanges.bodyOf(exchange), Value.NULL);
        boolean asks = trace != null && Exchanges.patternOf(exchange).equals("InOut");
        if (asks) {
            watchReplies(trace, binding);
        }
        if (trace != null && session.debugger.isSteppingInto(trace)) {
            session.debugger.handOver(trace, digestOf(body), (String) Mirror.call(message, "getJMSCorrelationID"));
        }
        if (session.tracer.isOn) {
            SeenMessage seen = new SeenMessage(session.secrets, asks ? "asked" : "sent", idOf(trace, exchange), message, body);
            Json.Part onceSent = out -> writeOnceSent(seen, out);
            offer(onceSent, seen);
        }
    }

    private long idOf(Trace trace, Object exchange) {
        if (trace != null) {
            return trace.isShown ? trace.id : 0;
        }
        long[] ended = lastEnded.get();
        return ended[0] == System.identityHashCode(exchange) ? ended[1] : 0;
    }

    void exchangeEnded(Trace trace) {
        if (trace.isShown && trace.lastJmsMessage != null) {
            lastEnded.set(new long[] {System.identityHashCode(trace.exchange), trace.id});
        }
    }

    private static String digestOf(Value body) {
        return body.form == null ? body.text.length() + ":" + body.text.hashCode() : "";
    }

    private void offer(Json.Part message, SeenMessage seen) {
        if (!session.outbox.offer(message, seen.weight())) {
            session.outbox.countDropped();
        }
    }

    /** It waits a moment, so that a request mostly comes before its reply. */
    private void writeOnceSent(SeenMessage seen, StringBuilder out) {
        while (!seen.isComplete() && seen.age() < SOON_MS) {
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(100));
        }
        writeLate(out);
        if (seen.isComplete()) {
            seen.writeTo(out);
        } else if (late.size() < MAX_LATE) {
            late.add(seen);
        } else {
            session.outbox.countDropped();
        }
    }

    private void writeLate(StringBuilder out) {
        late.removeIf(seen -> {
            boolean isComplete = seen.isComplete();
            if (isComplete) {
                seen.writeTo(out);
                out.append('\n');
            }
            return isComplete || seen.age() > SEND_LIMIT_MS;
        });
    }

    void sendLate() {
        if (late.stream().anyMatch(seen -> seen.isComplete() || seen.age() > SEND_LIMIT_MS)) {
            Json.Part waiting = this::writeLate;
            session.outbox.say(waiting);
        }
    }

    /** An exchange has come from a consumer, or a step has brought a message into it. */
    void noticeReceived(Trace trace, boolean isConsumed) {
        Object message = Mirror.get(Exchanges.messageOf(trace.exchange), "jmsMessage");
        if (message == null || message == trace.lastJmsMessage) {
            return;
        }
        // A copy of an exchange has the message of its original.
        boolean isInherited = trace.lastJmsMessage == null && (trace.isCopy || isConsumed && !isFromJms(trace));
        trace.lastJmsMessage = message;
        if (!isInherited) {
            Threads.quietly(() -> received(trace, message, isConsumed));
        }
    }

    private static boolean isFromJms(Trace trace) {
        Object endpoint = Mirror.ask(trace.exchange, "getFromEndpoint");
        Field binding = Mirror.field(endpoint, "binding");
        boolean isCopy = Mirror.call(trace.exchange, "getProperty", "CamelCorrelationId") != null;
        return binding != null && binding.getType().getSimpleName().equals("JmsBinding") && !isCopy;
    }

    private void received(Trace trace, Object message, boolean isConsumed) {
        if (isConsumed && Exchanges.patternOf(trace.exchange).equals("InOut")) {
            trace.journey.requesterWaitsUntil = (Long) Mirror.call(message, "getJMSExpiration");
        }
        if (!session.tracer.isOn && !session.debugger.followsAny()) {
            return;
        }
        Value body = Values.of(JmsMessages.bodyOf(message), Value.NULL);
        if (isConsumed && session.debugger.followsAny()) {
            session.debugger.received(trace, digestOf(body), (String) Mirror.call(message, "getJMSCorrelationID"));
        }
        tell(isConsumed ? "consumed" : "fetched", trace.isShown ? trace.id : 0, message, body);
    }

    private void tell(String way, long trace, Object message, Value body) {
        if (session.tracer.isOn) {
            SeenMessage seen = new SeenMessage(session.secrets, way, trace, message, body);
            Json.Part inTurn = out -> {
                writeLate(out);
                seen.writeTo(out);
            };
            offer(inTurn, seen);
        }
    }

    /** A reply with the wrong id, or a late one, gets no further than the reply manager of the producer. */
    private void watchReplies(Trace trace, Object binding) {
        Object source = trace.top == null ? trace.sender : trace.top.step.processor;
        List<Object> key = Arrays.asList(System.identityHashCode(source), System.identityHashCode(binding));
        long now = System.currentTimeMillis();
        if (now - searchedAt.getOrDefault(key, 0L) < SEARCH_PAUSE_MS) {
            return;
        }
        if (searchedAt.size() > MAX_OWNERS) {
            searchedAt.clear();
        }
        searchedAt.put(key, now);
        new Walk(MAX_SEARCHED, this::leadsToReplies).from(source).finish();
    }

    private boolean leadsToReplies(Object value) {
        if (value.getClass().getSimpleName().endsWith("ReplyManager")) {
            Object container = Mirror.get(value, "listenerContainer");
            if (Mirror.get(container, "messageListener") != null) {
                swap(container, "messageListener", this::replyListener);
            }
            return false;
        }
        return !Mirror.is(value, "org.apache.camel.CamelContext") && !Mirror.is(value, "org.apache.camel.Endpoint")
                && !Mirror.is(value, "org.apache.camel.Route") && !Mirror.is(value, "org.apache.camel.Channel")
                && !(value instanceof Thread);
    }

    private Object replyListener(Object original) {
        return Proxies.inPlaceOf(original, (proxy, method, args) -> {
            if (method.getName().equals("onMessage")) {
                Threads.quietly(() -> tell("fetched", 0, args[0], Values.of(JmsMessages.bodyOf(args[0]), Value.NULL)));
            }
            return Mirror.invoke(method, original, args);
        });
    }
}
