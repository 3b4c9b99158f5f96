package signalbox.agent;

/** What an exchange shares with its copies, such as the parts of a split. */
final class Journey {
    static final int NOT_STEPPING = -2;
    static final int INTO = Integer.MAX_VALUE;

    final long id;
    /** It stops at the next step that is no deeper than this. */
    volatile int stopsWithin = NOT_STEPPING;
    volatile Stepping stepping;
    /** The last failure that a step has been blamed for. */
    volatile Throwable blamed;
    /** When that was. A step that has begun since may throw the same object anew. */
    volatile long blamedAt;
    /** The last failure that the user has been stopped for. */
    volatile Throwable shown;
    /** When its JMS request expires, or 0. Null where nobody waits for a reply. */
    volatile Long requesterWaitsUntil;

    Journey(long id) {
        this.id = id;
    }

    boolean stepsTo(int depth) {
        return depth <= stopsWithin && !stepping.isOver;
    }
}
