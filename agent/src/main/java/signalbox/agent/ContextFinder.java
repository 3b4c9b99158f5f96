package signalbox.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Finds the CamelContexts of a JVM that is running already. No registry of them exists. */
final class ContextFinder {
    private static final String CONTEXT = "org.apache.camel.CamelContext";
    private static final int MAX_OBJECTS = 1_500_000;
    /** How much further than the first context the others are looked for, in fields. */
    private static final int FURTHER = 3;

    private final List<Object> found = new ArrayList<>();
    private final Walk walk = new Walk(MAX_OBJECTS, this::enters);

    private ContextFinder() {
    }

    static List<Object> find(Instrumentation instrumentation) {
        Class<?>[] loaded = instrumentation.getAllLoadedClasses();
        if (Arrays.stream(loaded).noneMatch(type -> type.getName().equals(CONTEXT))) {
            return Collections.emptyList();
        }
        ContextFinder finder = new ContextFinder();
        for (Class<?> type : loaded) {
            finder.addStaticRoots(type);
        }
        Thread.getAllStackTraces().keySet().forEach(finder.walk::from);
        return finder.search();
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

    private List<Object> search() {
        int beyond = 0;
        while (beyond < FURTHER && walk.deepen()) {
            beyond += found.isEmpty() ? 0 : 1;
        }
        return found;
    }

    private boolean enters(Object value) {
        if (!Mirror.is(value, CONTEXT) || Mirror.field(value, "lifecycleStrategies") == null) {
            return true;
        }
        if (!Boolean.TRUE.equals(Mirror.ask(value, "isStopped"))) {
            found.add(value);
        }
        return false;
    }
}
