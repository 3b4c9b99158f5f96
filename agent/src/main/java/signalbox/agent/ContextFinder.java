package signalbox.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.Arrays;

/** Finds the CamelContexts of a JVM that is running already. No registry of them exists. */
final class ContextFinder {
    private static final String CONTEXT = "org.apache.camel.CamelContext";
    private static final int MAX_OBJECTS = 1_500_000;
    /** How many more are looked at once a context has been found. */
    private static final int MAX_BEYOND_FIRST = 300_000;

    private final Session session;
    private final Walk walk = new Walk(MAX_OBJECTS, this::enters);
    private boolean hasFound;
    private int beyondFirst;

    private ContextFinder(Session session) {
        this.session = session;
    }

    /** The session adopts each as it is found, and need not wait for the search to end. False where there is none. */
    static boolean search(Instrumentation instrumentation, Session session) {
        Class<?>[] loaded = instrumentation.getAllLoadedClasses();
        if (Arrays.stream(loaded).noneMatch(type -> type.getName().equals(CONTEXT))) {
            return false;
        }
        ContextFinder finder = new ContextFinder(session);
        for (Class<?> type : loaded) {
            finder.addStaticRoots(type);
        }
        Thread.getAllStackTraces().keySet().forEach(finder.walk::from);
        finder.walk.finish();
        return finder.hasFound;
    }

    /** Reading a static field initialises its class, so these are classes that have been, or that do nothing then. */
    private void addStaticRoots(Class<?> type) {
        switch (type.getName()) {
            case "java.lang.ApplicationShutdownHooks":
                addStatic(type, "hooks");
                break;
            case "org.apache.camel.language.simple.SimpleLanguage":
                addStatic(type, "SIMPLE");
                break;
            case "io.quarkus.arc.Arc":
                addStatic(type, "INSTANCE");
                break;
            default:
                break;
        }
    }

    private void addStatic(Class<?> type, String name) {
        Threads.quietly(() -> {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            walk.from(field.get(null));
        });
    }

    private boolean enters(Object value) {
        if (session.isClosed() || hasFound && ++beyondFirst > MAX_BEYOND_FIRST) {
            return false;
        }
        if (!Mirror.is(value, CONTEXT) || Mirror.field(value, "lifecycleStrategies") == null) {
            return true;
        }
        if (!Boolean.TRUE.equals(Mirror.ask(value, "isStopped"))) {
            hasFound = true;
            session.adopt(value);
        }
        return false;
    }
}
