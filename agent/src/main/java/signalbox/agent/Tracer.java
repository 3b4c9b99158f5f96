package signalbox.agent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Follows exchanges from hook to hook. It runs on their threads. */
final class Tracer {
    /** A copy whose end was never announced makes way once there are so many. */
    private static final int MAX_TRACES = 20_000;
    private static final String CAUGHT = "CamelExceptionCaught";

    volatile boolean isOn;
    /** The exchanges that are on their way to the step from which they are run again. */
    final Map<Object, Rerun> reruns = new ConcurrentHashMap<>();

    private final Session session;
    private final Debugger debugger;
    private final Events events;
    /** Exchanges are equal only to themselves. */
    private final Map<Object, Trace> traces = new ConcurrentHashMap<>();
    private final Map<String, Trace> byExchangeId = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();

    Tracer(Session session, long perSecond) {
        this.session = session;
        debugger = session.debugger;
        events = new Events(session.outbox, session.secrets, perSecond);
    }

    Trace traceOf(Object exchange) {
        return exchange == null ? null : traces.get(exchange);
    }

    /** Null where there is nothing to leave. */
    Hop enter(Step step, Object exchange) {
        Trace trace = traces.get(exchange);
        if (trace == null) {
            trace = begin(exchange, step.isFrom());
            if (step.isFrom() && trace.whole == null) {
                return enterRoute(trace, step);
            }
            trace.isCopy = true;
            events.started(trace, step, null);
        }
        // Some steps have two channels.
        if (trace.top != null && trace.top.step == step && !step.isFrom()) {
            return null;
        }
        showSilentTaker(trace, step);
        leaveClauses(trace, step);
        enterClauses(trace, step.parent);
        return push(trace, step);
    }

    private Hop enterRoute(Trace trace, Step from) {
        trace.top = new Hop(trace, from, true);
        events.started(trace, from, null);
        session.jms.noticeReceived(trace, true);
        debugger.before(trace.top);
        return trace.top;
    }

    /** For a message of the user's. */
    Trace beginSent(Object exchange, String uri, Object template) {
        Trace trace = begin(exchange, false);
        trace.sender = template;
        events.started(trace, null, uri);
        return trace;
    }

    private Trace begin(Object exchange, boolean entersRoute) {
        String exchangeId = (String) Mirror.call(exchange, "getExchangeId");
        Trace trace = new Trace(ids.incrementAndGet(), exchange, originalOf(exchange, exchangeId), entersRoute);
        trace.exchangeId = exchangeId;
        byExchangeId.putIfAbsent(exchangeId, trace);
        trace.isShown = isOn && (trace.whole == null || trace.whole.isShown) && events.admits();
        if (trace.id % MAX_TRACES == 0 && traces.size() > MAX_TRACES) {
            traces.values().stream().filter(old -> old.isCopy && old.top == null).forEach(this::forget);
        }
        traces.put(exchange, trace);
        return trace;
    }

    /** Some copies keep the id of their original, and the others name it. */
    private Trace originalOf(Object exchange, String exchangeId) {
        Trace namesake = byExchangeId.get(exchangeId);
        Object named = namesake == null ? Mirror.call(exchange, "getProperty", "CamelCorrelationId") : null;
        return named == null ? namesake : byExchangeId.get(named);
    }

    /** A clause has no hook. It begins with its first step, and ends where a step outside it begins. */
    private void enterClauses(Trace trace, Step clause) {
        if (clause != null && clause.isClause && (trace.top == null || trace.top.step != clause)) {
            enterClauses(trace, clause.parent);
            push(trace, clause);
        }
    }

    private void leaveClauses(Trace trace, Step next) {
        while (trace.top != null && trace.top.step.isClause && !trace.top.step.encloses(next) && !isHandler(next)) {
            pop(trace, null);
        }
    }

    /** The steps of an onException or an interceptor run in the midst of others. */
    private static boolean isHandler(Step step) {
        Step outermost = step;
        while (outermost.parent != null) {
            outermost = outermost.parent;
        }
        return outermost.isClause;
    }

    private Hop push(Trace trace, Step step) {
        Hop hop = new Hop(trace, step, false);
        debugger.before(hop);
        trace.top = hop;
        events.entered(hop);
        return hop;
    }

    private void pop(Trace trace, Throwable failure) {
        Hop hop = trace.top;
        hop.hasLeft = true;
        trace.top = hop.outer;
        events.left(hop, failure);
    }

    void leave(Hop hop, Throwable thrown) {
        if (hop.hasLeft) {
            return;
        }
        Trace trace = hop.trace;
        Throwable failure = thrown == null ? Exchanges.failureOf(trace.exchange) : thrown;
        showSilentTaker(trace, null);
        while (trace.top != hop) {
            pop(trace, failure);
        }
        if (hop.isRoot) {
            hop.hasLeft = true;
            trace.top = null;
            end(trace, failure);
            return;
        }
        session.jms.noticeReceived(trace, false);
        pop(trace, failure);
        if (failure != null) {
            trace.failedStep = hop.step;
            trace.failure = failure;
            debugger.failed(hop, failure);
        }
        if (trace.isCopy && trace.top == null && hop.step.isFrom()) {
            end(trace, failure);
        }
    }

    /** A failure that has gone by the next thing that an exchange does was taken by a handler, or is tried again. */
    private void showSilentTaker(Trace trace, Step next) {
        Step failed = trace.failedStep;
        if (failed == null) {
            return;
        }
        trace.failedStep = null;
        boolean isShown = next != null && (next == failed || Takers.isHandling(next, failed));
        Step taker = isShown || Exchanges.failureOf(trace.exchange) != null ? null : Takers.silentOne(failed, trace.failure);
        if (taker != null) {
            push(trace, taker);
            pop(trace, null);
        }
    }

    void beginDeadLetter(Object exchange, String uri) {
        Trace trace = traces.get(exchange);
        Object caught = Mirror.call(exchange, "getProperty", CAUGHT);
        if (trace != null && trace.deadLetter == null && caught != null) {
            trace.failedStep = null;
            trace.deadLetter = caught;
            events.beganDeadLetter(trace, uri);
        }
    }

    /** Where the hand-off itself has failed, Camel has swallowed that, and has put it in the place of the first failure. */
    void endDeadLetter(Object exchange) {
        Trace trace = traces.get(exchange);
        if (trace != null && trace.deadLetter != null) {
            Object caught = Mirror.call(exchange, "getProperty", CAUGHT);
            boolean isLost = caught != trace.deadLetter && caught instanceof Throwable;
            events.endedDeadLetter(trace, isLost ? (Throwable) caught : null);
            trace.deadLetter = null;
            trace.failedStep = null;
        }
    }

    void exchangeEnded(Object exchange) {
        Trace trace = traces.get(exchange);
        if (trace != null && trace.isCopy) {
            end(trace, Exchanges.failureOf(exchange));
        }
    }

    void end(Trace trace, Throwable failure) {
        showSilentTaker(trace, null);
        while (trace.top != null) {
            pop(trace, failure);
        }
        forget(trace);
        events.finished(trace, failure);
        session.jms.exchangeEnded(trace);
    }

    private void forget(Trace trace) {
        traces.remove(trace.exchange, trace);
        byExchangeId.remove(trace.exchangeId, trace);
    }
}
