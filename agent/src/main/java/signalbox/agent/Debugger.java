package signalbox.agent;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Decides where exchanges stop, and knows those that are held. */
final class Debugger {
    private static final long FOLLOW_MS = 30_000;
    private static final int HANDOVER_MS = 2000;

    volatile boolean isAllowed;
    /** The user has breakpoints, perhaps in routes that have not started yet. */
    volatile boolean expectsBreakpoints;

    private final Session session;
    private final Map<Long, Held> held = new ConcurrentHashMap<>();
    private final Map<Integer, AtomicLong> hits = new ConcurrentHashMap<>();
    /** Messages that the user has stepped into, with the time until which they are awaited. */
    private final Map<Request, Long> followed = new ConcurrentHashMap<>();
    private final Map<Long, Stepping> steppings = new ConcurrentHashMap<>();
    private final AtomicLong stops = new AtomicLong();
    private volatile Map<Integer, Request> breakpoints = Collections.emptyMap();
    private volatile boolean breaksOnExceptions;
    /** Once it has, an exchange may be stepping though no breakpoint is left. */
    private volatile boolean hasStopped;

    Debugger(Session session) {
        this.session = session;
    }

    boolean isArmed() {
        return isAllowed && (hasStopped || expectsBreakpoints || breaksOnExceptions);
    }

    void allow(boolean isOn) {
        if (isOn) {
            isAllowed = !session.isClosed();
        } else {
            forbid();
        }
    }

    void forbid() {
        isAllowed = false;
        hasStopped = false;
        held.values().forEach(Held::release);
    }

    void setBreakpoints(Request request) {
        Map<Integer, Request> byStep = new HashMap<>();
        request.parts("breakpoints").forEach(breakpoint -> byStep.put((int) breakpoint.number("step"), breakpoint));
        hits.keySet().retainAll(byStep.keySet());
        breakpoints = byStep;
        breaksOnExceptions = request.flag("onExceptions");
        expectsBreakpoints = request.flag("hasBreakpoints");
        forgetStops();
    }

    /** Unless one is held, no exchange is stepping any more, so the hooks are not needed for that. */
    void forgetStops() {
        hasStopped = holdsAny();
    }

    void before(Hop hop) {
        if (!isAllowed) {
            return;
        }
        if (hitsBreakpoint(hop)) {
            hold(hop, null, null);
        } else if (hop.trace.journey.stepsTo(hop.depth)) {
            hold(hop, null, hop.trace.journey.stepping);
        }
    }

    private boolean hitsBreakpoint(Hop hop) {
        Request breakpoint = breakpoints.isEmpty() ? null : breakpoints.get(hop.step.key);
        if (breakpoint == null || !holds(breakpoint.text("condition"), hop)) {
            return false;
        }
        return hits.computeIfAbsent(hop.step.key, key -> new AtomicLong()).incrementAndGet() >= breakpoint.number("hitCount");
    }

    private static boolean holds(String condition, Hop hop) {
        try {
            return condition.trim().isEmpty() || Simple.matches(condition, hop);
        } catch (Exception failure) {
            // The user can see why the condition fails only if the exchange stops.
            return true;
        }
    }

    /** Stops where a failure is thrown, and not again as it passes the steps around. */
    void failed(Hop hop, Throwable failure) {
        Journey journey = hop.trace.journey;
        if (isAllowed && breaksOnExceptions && !Failures.chainOf(failure).contains(journey.shown)) {
            journey.shown = failure;
            hold(hop, failure, null);
        }
    }

    private void hold(Hop hop, Throwable failure, Stepping stepping) {
        Held stop = new Held(session, stops.incrementAndGet(), hop, failure, stepping);
        hop.trace.journey.stopsWithin = Journey.NOT_STEPPING;
        hop.trace.forgetLastStep();
        held.put(stop.id, stop);
        try {
            // Asked again, because Signalbox may have gone, or the user have gone on, just now.
            if (isAllowed && (stepping == null || !stepping.isOver)) {
                hasStopped = true;
                stop.waitForUser();
            }
        } finally {
            held.remove(stop.id);
            session.outbox.say(Json.object("type", "resumed", "stop", stop.id));
        }
    }

    boolean holdsAny() {
        return !held.isEmpty();
    }

    Held held(Request request) {
        Held stop = held.get(request.number("stop"));
        if (stop == null) {
            throw new Refusal("That exchange is no longer stopped.");
        }
        return stop;
    }

    void resume(Request request) {
        Held stop = held.get(request.number("stop"));
        if (stop == null) {
            return;
        }
        int depth = depthFor(request.text("how"), stop.hop.depth);
        if (depth != Journey.NOT_STEPPING) {
            step(stop.hop.trace.journey, request, depth);
        }
        stop.release();
    }

    private void step(Journey journey, Request request, int depth) {
        journey.stepping = steppings.computeIfAbsent(request.number("stepping"), Stepping::new);
        journey.stopsWithin = depth;
    }

    private static int depthFor(String how, int depth) {
        switch (how) {
            case "over":
                return depth;
            case "into":
                return Journey.INTO;
            case "out":
                return depth - 1;
            default:
                return Journey.NOT_STEPPING;
        }
    }

    boolean isSteppingInto(Trace trace) {
        return isAllowed && trace.journey.stepsTo(Journey.INTO);
    }

    /** The message leaves once every JVM knows to stop for it. Nothing is added to it. */
    void handOver(Trace trace, String digest, String correlationId) {
        Map<String, Object> message = Json.object(
                "type", "handover", "stepping", trace.journey.stepping.id, "digest", digest, "correlationId", correlationId);
        session.sayAndAwait(message, HANDOVER_MS);
    }

    void follow(Request message) {
        followed.put(message, System.currentTimeMillis() + FOLLOW_MS);
        hasStopped = true;
        session.updateHooks();
    }

    boolean followsAny() {
        return !followed.isEmpty();
    }

    void received(Trace trace, String digest, String correlationId) {
        followed.values().removeIf(until -> until < System.currentTimeMillis());
        for (Request message : followed.keySet()) {
            String wanted = message.text("correlationId");
            boolean isIt = message.text("digest").equals(digest) && (wanted == null || wanted.equals(correlationId));
            if (isIt && followed.remove(message) != null) {
                step(trace.journey, message, Journey.INTO);
                return;
            }
        }
    }

    /** The user has let one exchange go on, so those that the same steps have led to or come from do not stop either. */
    void stopStepping(long id) {
        followed.keySet().removeIf(message -> message.number("stepping") == id);
        Stepping stepping = steppings.remove(id);
        if (stepping != null) {
            stepping.isOver = true;
            held.values().stream().filter(stop -> stop.stepping == stepping).forEach(Held::release);
        }
    }
}
