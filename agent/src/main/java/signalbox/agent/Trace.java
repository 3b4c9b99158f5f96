package signalbox.agent;

/** What the agent knows of one exchange. It is kept beside the exchange, so that the application sees none of it. */
final class Trace {
    final long id;
    final Object exchange;
    final Journey journey;
    final int baseDepth;
    /** The exchange that waits for this copy of itself, as a split does for its parts. The two show as one. */
    final Trace whole;
    /** A step made it, so no hook is around the whole of it. */
    boolean isCopy;
    /** False where its events are dropped. */
    boolean isShown;
    /** Camel's, by which its copies find it. */
    String exchangeId;
    /** Where the user has sent it from Signalbox. */
    Object sender;
    Hop top;
    /** The step that has just failed, and with what, until it shows who takes the failure. */
    Step failedStep;
    Throwable failure;
    /** The failure that is on its way to a dead letter channel. */
    Object deadLetter;
    Object lastJmsMessage;
    Snapshot last = Snapshot.EMPTY;
    /** Only for the thread that sends. */
    Snapshot lastSent = Snapshot.EMPTY;
    private Step justLeft;
    private Object lastBody;

    Trace(long id, Object exchange, Trace parent, boolean entersRoute) {
        this.id = id;
        this.exchange = exchange;
        journey = parent == null ? new Journey(id) : parent.journey;
        baseDepth = parent == null ? 0 : parent.depth();
        Hop maker = parent == null ? null : parent.top;
        // A wire tap's copy may begin once its original has gone on into a split, whose own copies begin with its steps.
        boolean isAwaited = maker != null && maker.step.awaitsCopies && (!entersRoute || maker.step.sendsCopies());
        whole = isAwaited ? parent : null;
    }

    /** Where the exchange that it shows as began. */
    int shownBase() {
        return whole == null ? baseDepth : whole.shownBase();
    }

    /** Of the next hop. */
    int depth() {
        Hop hop = top;
        if (hop == null) {
            return baseDepth;
        }
        return hop.isRoot ? hop.depth : hop.depth + 1;
    }

    Snapshot snapshot() {
        justLeft = null;
        last = Snapshot.of(exchange, last);
        return last;
    }

    /** Between two steps of a pipeline nothing happens, unless Camel caches a stream. That spares half of the snapshots. */
    Snapshot snapshotBefore(Step step) {
        boolean isUnchanged = justLeft != null && justLeft == step.previous && lastBody == bodyField();
        return isUnchanged ? last : snapshot();
    }

    void leftWell(Step step) {
        justLeft = step;
        lastBody = bodyField();
    }

    /** Where the user may have changed the exchange. */
    void forgetLastStep() {
        justLeft = null;
    }

    private Object bodyField() {
        return Mirror.get(Exchanges.messageOf(exchange), "body");
    }
}
