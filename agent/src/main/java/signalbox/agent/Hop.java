package signalbox.agent;

/** One passage of an exchange through a step. */
final class Hop {
    final Trace trace;
    final Step step;
    final Hop outer;
    /** How many hops enclose it, across the copies of an exchange. */
    final int depth;
    /** It is the {@code from} at which the exchange began. */
    final boolean isRoot;
    /** As {@link Journey#blamedAt} was when it began. */
    final long lastBlame;
    boolean hasLeft;

    Hop(Trace trace, Step step, boolean isRoot) {
        this.trace = trace;
        this.step = step;
        this.isRoot = isRoot;
        outer = trace.top;
        depth = trace.depth();
        lastBlame = trace.journey.blamedAt;
    }
}
