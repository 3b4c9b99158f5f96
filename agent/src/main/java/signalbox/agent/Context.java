package signalbox.agent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** A CamelContext that is visited. It follows the routes as they come, restart and go. */
final class Context {
    private static final Pattern KNOWN_VERSION = Pattern.compile("(2\\.(1[7-9]|2\\d)|[34]\\.\\d+)\\b.*");
    private static final AtomicInteger KEYS = new AtomicInteger();

    final int key = KEYS.incrementAndGet();
    final Object camel;

    private final Session session;
    private final String version;
    private final Object lifecycle;
    private final Completions completions;
    /** By Camel's route. Guarded by this, under which no method of Camel's that locks is called. */
    private final Map<Object, HookedRoute> routes = new LinkedHashMap<>();
    private boolean isListening;
    private boolean hasLeft;

    /** Touches nothing. */
    Context(Session session, Object camel) {
        this.session = session;
        this.camel = camel;
        version = String.valueOf(Mirror.call(camel, "getVersion"));
        if (!KNOWN_VERSION.matcher(version).matches()) {
            throw new Refusal("The agent understands Camel 2.17 to 4, and this is \"" + version + "\". The application is as it was.");
        }
        lifecycle = Proxies.listening(Mirror.classBeside(camel, "org.apache.camel.spi.LifecycleStrategy"), this::hear);
        completions = new Completions(camel, session.tracer);
    }

    ClassLoader classLoader() {
        Object own = Mirror.ask(camel, "getApplicationContextClassLoader");
        return own == null ? camel.getClass().getClassLoader() : (ClassLoader) own;
    }

    private Object hear(String method, Object[] args) {
        if (method.equals("onServiceAdd") && args[2] != null && Mirror.is(args[1], "org.apache.camel.Consumer")) {
            // The route's steps have started, and its consumer is about to.
            refresh(true);
        } else if (method.equals("onRoutesRemove")) {
            forget(Mirror.listOf(args[0]));
        } else if (method.equals("onEndpointAdd") && Boolean.TRUE.equals(Mirror.ask(camel, "isStarted"))) {
            session.jms.watchEndpoint(args[0]);
        } else if (method.equals("onContextStop") || method.equals("onContextStopped")) {
            session.contexts.remove(this);
            leave();
            session.tellRoutes(false);
        }
        return null;
    }

    void refresh(boolean areStarting) {
        List<HookedRoute> fresh = new ArrayList<>();
        for (Object route : Mirror.listOf(Mirror.call(camel, "getRoutes"))) {
            if (!knows(route)) {
                fresh.add(new HookedRoute(session, this, route));
            }
        }
        boolean isFirst = add(fresh);
        if (isFirst || !fresh.isEmpty()) {
            boolean isLate = isFirst && Boolean.TRUE.equals(Mirror.ask(camel, "isStarted"));
            session.tellRoutes(areStarting && !isLate);
        }
        fresh.forEach(route -> route.isAnnounced = true);
        updateHooks();
    }

    synchronized Step hookedStep(long key) {
        return routes.values().stream().map(route -> route.hookedStep(key)).filter(Objects::nonNull).findAny().orElse(null);
    }

    private synchronized boolean knows(Object route) {
        return routes.containsKey(route);
    }

    /** True the first time. */
    private synchronized boolean add(List<HookedRoute> fresh) {
        fresh.forEach(route -> routes.putIfAbsent(route.route, route));
        if (isListening || hasLeft) {
            return false;
        }
        isListening = true;
        Mirror.call(camel, "addLifecycleStrategy", lifecycle);
        return true;
    }

    private void forget(List<Object> removed) {
        synchronized (this) {
            removed.stream().map(routes::remove).filter(Objects::nonNull).forEach(HookedRoute::unhook);
        }
        session.tellRoutes(false);
    }

    void updateHooks() {
        List<Object> endpoints = Mirror.listOf(Mirror.call(camel, "getEndpoints"));
        synchronized (this) {
            if (hasLeft || !session.wantsHooks()) {
                unhook();
                return;
            }
            completions.listen();
            endpoints.forEach(session.jms::watchEndpoint);
            routes.values().forEach(HookedRoute::hook);
        }
    }

    private void unhook() {
        routes.values().forEach(HookedRoute::unhook);
        completions.leave();
        if (!session.wantsHooks()) {
            session.jms.unhook();
        }
    }

    synchronized void leave() {
        hasLeft = true;
        unhook();
        ((Collection<?>) Mirror.get(camel, "lifecycleStrategies")).remove(lifecycle);
    }

    synchronized Map<String, Object> describe() {
        List<Object> described = new ArrayList<>();
        routes.values().forEach(route -> described.add(route.description));
        return Json.object("key", key, "name", Mirror.call(camel, "getName"), "camel", version, "routes", described);
    }
}
