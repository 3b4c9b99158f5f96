package signalbox.agent;

import java.lang.instrument.ClassFileTransformer;
import java.lang.reflect.Proxy;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;

/** Tells of each CamelContext just before its consumers start. It transforms no class. */
final class ContextWatch implements ClassFileTransformer {
    private static final Set<String> CONTEXTS = new HashSet<>(Arrays.asList(
            "org/apache/camel/impl/engine/AbstractCamelContext", "org/apache/camel/impl/DefaultCamelContext"));

    private final Consumer<Object> onStart;
    private final Set<Class<?>> trackers = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    ContextWatch(Consumer<Object> onStart) {
        this.onStart = onStart;
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        if (CONTEXTS.contains(name)) {
            Threads.quietly(() -> track(loader));
        }
        return null;
    }

    private void track(ClassLoader loader) throws ReflectiveOperationException {
        Class<?> tracker = Class.forName("org.apache.camel.spi.CamelContextTracker", false, loader);
        if (!trackers.add(tracker)) {
            return;
        }
        Class<?> filter = Class.forName(tracker.getName() + "$Filter", false, loader);
        Object accepting = Proxies.listening(filter, (method, args) -> awaitStart(args[0]));
        tracker.getMethod("open").invoke(tracker.getConstructor(filter).newInstance(accepting));
    }

    private boolean awaitStart(Object context) {
        // The filter is asked once more when the context is destroyed.
        if (Mirror.listOf(Mirror.get(context, "startupListeners")).stream().anyMatch(ContextWatch::isOurs)) {
            return false;
        }
        Object listener = Proxies.listening(Mirror.classBeside(context, "org.apache.camel.StartupListener"), (method, args) -> {
            onStart.accept(context);
            return null;
        });
        Mirror.call(context, "addStartupListener", listener);
        return false;
    }

    private static boolean isOurs(Object listener) {
        return Proxy.isProxyClass(listener.getClass())
                && Proxy.getInvocationHandler(listener).getClass().getClassLoader() == ContextWatch.class.getClassLoader();
    }
}
