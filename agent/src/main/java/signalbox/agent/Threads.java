package signalbox.agent;

/** The agent's threads never keep the JVM alive, and never print. */
final class Threads {
    interface Work {
        void run() throws Exception;
    }

    private Threads() {
    }

    static Thread start(String name, Work work) {
        Thread thread = new Thread(() -> quietly(work), "signalbox-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Whatever goes wrong in the agent is no concern of the application's. */
    static void quietly(Work work) {
        try {
            work.run();
        } catch (Throwable failure) {
            report(failure);
        }
    }

    static void report(Throwable failure) {
        if (Boolean.getBoolean("signalbox.agent.debug")) {
            failure.printStackTrace();
        }
    }
}
