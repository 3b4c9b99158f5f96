package signalbox.agent;

/** The user's steps from one stop on, through all the exchanges and JVMs that they lead into. Continue ends it for all. */
final class Stepping {
    /** Signalbox gives it, the same in every JVM. */
    final long id;
    volatile boolean isOver;

    Stepping(long id) {
        this.id = id;
    }
}
