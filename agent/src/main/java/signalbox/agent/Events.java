package signalbox.agent;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Puts what exchanges do into the outbox. Texts are masked and written later, on the agent's own thread. */
final class Events {
    private static final long EPOCH_MICROS = System.currentTimeMillis() * 1000 - System.nanoTime() / 1000;
    private static final long CLOCK_MICROS = 1_000_000;

    private final Outbox outbox;
    private final Secrets secrets;
    private final long perSecond;
    private final AtomicLong admitted = new AtomicLong();
    private volatile long second;
    /** What short events count their time from. Only for the thread that sends. */
    private long clock;

    private final class Event implements Json.Part {
        final String type;
        final Trace trace;
        final long at = now();
        Snapshot snapshot;
        Step step;
        int depth;
        Map<String, Object> more;

        Event(String type, Trace trace) {
            this.type = type;
            this.trace = trace;
        }

        @Override
        public void writeTo(StringBuilder out) {
            if (type.equals("enter") || type.equals("leave")) {
                writeShort(out);
                return;
            }
            out.append("{\"type\":\"").append(type).append("\",\"trace\":").append(trace.id).append(",\"at\":").append(at);
            if (step != null) {
                out.append(",\"step\":").append(step.key);
            }
            writeDetails(out);
            out.append('}');
        }

        /** Nearly all events are these, and names and long numbers are most of what reading them costs. */
        private void writeShort(StringBuilder out) {
            if (Math.abs(at - clock) > CLOCK_MICROS) {
                clock = at;
                out.append("{\"type\":\"clock\",\"at\":").append(at).append("}\n");
            }
            out.append('[').append(trace.id).append(',').append(at - clock);
            out.append(',').append(step == null ? 0 : step.key).append(',').append(depth);
            if (snapshot != trace.lastSent || more != null) {
                int start = out.append(',').length();
                writeDetails(out);
                // Each field begins with a comma.
                out.replace(start, Math.min(start + 1, out.length()), "{").append('}');
            }
            out.append(']');
        }

        private void writeDetails(StringBuilder out) {
            snapshot.writeChanges(trace.lastSent, secrets, out);
            trace.lastSent = snapshot;
            if (more != null) {
                more.forEach((name, value) -> Json.write(value, out.append(",\"").append(name).append("\":")));
            }
        }
    }

    /** With 0 a second, it takes as many exchanges as Signalbox reads. */
    Events(Outbox outbox, Secrets secrets, long perSecond) {
        this.outbox = outbox;
        this.secrets = secrets;
        this.perSecond = perSecond;
    }

    /** In microseconds since the epoch. */
    static long now() {
        return EPOCH_MICROS + System.nanoTime() / 1000;
    }

    /** Whether one more exchange is traced. One that is not is counted. */
    boolean admits() {
        long current = now() / 1_000_000;
        if (current != second) {
            second = current;
            admitted.set(0);
        }
        boolean isAdmitted = outbox.hasRoomForNew() && (perSecond == 0 || admitted.incrementAndGet() <= perSecond);
        if (!isAdmitted) {
            outbox.countDropped();
        }
        return isAdmitted;
    }

    void started(Trace trace, Step step, String sentTo) {
        if (!trace.isShown) {
            return;
        }
        Event event = new Event("start", trace);
        event.step = step;
        event.more = Json.object("pattern", Exchanges.patternOf(trace.exchange), "isCopy", trace.isCopy, "id", trace.exchangeId);
        if (trace.whole != null) {
            event.more.put("partOf", trace.whole.id);
        }
        if (sentTo != null) {
            event.more.put("sentTo", secrets.masked(sentTo));
        }
        send(event);
    }

    void entered(Hop hop) {
        if (hop.trace.isShown) {
            Event event = new Event("enter", hop.trace);
            event.step = hop.step;
            event.depth = hop.depth - hop.trace.shownBase();
            send(event);
        }
    }

    void left(Hop hop, Throwable failure) {
        Trace trace = hop.trace;
        if (!trace.isShown) {
            return;
        }
        Event event = new Event("leave", trace);
        if (failure != null) {
            event.more = Json.object("failed", true);
            Journey journey = trace.journey;
            if (failure != journey.blamed || hop.lastBlame == journey.blamedAt && !hop.step.isClause) {
                event.more.put("error", Failures.describe(failure, secrets));
                journey.blamed = failure;
                journey.blamedAt = event.at;
            }
        }
        send(event);
        if (failure == null && !hop.step.isClause) {
            trace.leftWell(hop.step);
        }
    }

    void beganDeadLetter(Trace trace, String uri) {
        if (trace.isShown) {
            Event event = new Event("deadLetter", trace);
            event.more = Json.object("uri", secrets.masked(uri));
            send(event);
        }
    }

    void endedDeadLetter(Trace trace, Throwable failure) {
        if (trace.isShown) {
            Event event = new Event("leave", trace);
            event.more = failure == null ? null : Json.object("failed", true, "error", Failures.describe(failure, secrets));
            send(event);
        }
    }

    void finished(Trace trace, Throwable failure) {
        if (trace.isShown) {
            Event event = new Event("end", trace);
            event.more = failure == null ? null : Json.object("error", Failures.describe(failure, secrets));
            send(event);
        }
    }

    private void send(Event event) {
        Trace trace = event.trace;
        Snapshot before = trace.last;
        event.snapshot = event.step == null ? trace.snapshot() : trace.snapshotBefore(event.step);
        long weight = Outbox.OVERHEAD + event.snapshot.weightBeyond(before);
        boolean hasError = event.more != null && event.more.containsKey("error");
        if (!outbox.offer(event, hasError ? weight + Failures.WEIGHT : weight)) {
            trace.isShown = false;
            outbox.countDropped();
            outbox.say(Json.object("type", "cut", "trace", trace.id));
        }
    }
}
