package signalbox.agent;

import java.lang.instrument.Instrumentation;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** From Java 9 on, the JDK's fields can be read only where their packages are opened. */
final class Modules {
    private static final List<String> PACKAGES = Arrays.asList(
            "java.io", "java.lang", "java.util", "java.util.concurrent", "java.util.concurrent.atomic");

    private Modules() {
    }

    static void openTo(Class<?> agent, Instrumentation instrumentation) {
        Object base = Mirror.ask(Object.class, "getModule");
        if (base == null) {
            return;
        }
        Map<String, Set<Object>> opens = new HashMap<>();
        for (String name : PACKAGES) {
            opens.put(name, Collections.singleton(Mirror.call(agent, "getModule")));
        }
        Set<Object> none = Collections.emptySet();
        Map<Object, Object> nothing = Collections.emptyMap();
        Mirror.call(instrumentation, "redefineModule", base, none, nothing, opens, none, nothing);
    }
}
