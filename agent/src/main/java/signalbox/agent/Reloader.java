package signalbox.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Replaces the routes of one file, and puts the old ones back if the new ones do not start. */
final class Reloader {
    private final Session session;
    private final Context context;
    private final Object camel;

    Reloader(Session session, Context context) {
        this.session = session;
        this.context = context;
        camel = context.camel;
    }

    void reload(Request request) {
        String name = request.text("name");
        Object loader = routesLoaderFor(name);
        Class<?> resources = Mirror.classBeside(camel, "org.apache.camel.support.ResourceHelper");
        Object resource = Mirror.callStatic(resources, "fromString", name, request.text("text"));
        synchronized (session.contexts) {
            if (session.debugger.holdsAny()) {
                throw new Refusal("An exchange is stopped, and Camel would wait for it. Let it go on, and save again.");
            }
            replace(request.texts("routes"), () -> Mirror.call(loader, "updateRoutes", Collections.singletonList(resource)));
        }
    }

    private Object routesLoaderFor(String name) {
        Class<?> plugins = Mirror.classBeside(camel, "org.apache.camel.support.PluginHelper");
        Object loader = plugins == null ? Mirror.ask(camel, "getRoutesLoader") : Mirror.callStatic(plugins, "getRoutesLoader", camel);
        String extension = name.endsWith(".xml") ? "xml" : "yaml";
        String service = "META-INF/services/org/apache/camel/routes-loader/" + extension;
        if (loader == null || context.classLoader().getResource(service) == null) {
            throw new Refusal("This application has no loader for " + extension.toUpperCase(Locale.ROOT) + " routes.");
        }
        return loader;
    }

    private void replace(List<String> ids, Runnable load) {
        Map<String, Object> before = definitions();
        try {
            // A route that was renamed or deleted would otherwise run on.
            ids.forEach(this::remove);
            load.run();
        } catch (Throwable failure) {
            restore(before);
            throw new Refusal("The old routes run again, because the new ones failed: " + Failures.reasonOf(failure));
        } finally {
            context.refresh(false);
        }
    }

    private Map<String, Object> definitions() {
        Map<String, Object> byId = new LinkedHashMap<>();
        for (Object definition : Mirror.listOf(Mirror.call(camel, "getRouteDefinitions"))) {
            byId.put((String) Mirror.call(definition, "getId"), definition);
        }
        return byId;
    }

    private void remove(String id) {
        Mirror.call(Mirror.call(camel, "getRouteController"), "stopRoute", id);
        Object definition = Model.definitionOf(camel, id);
        if (definition != null) {
            Mirror.call(camel, "removeRouteDefinition", definition);
        }
    }

    private void restore(Map<String, Object> before) {
        definitions().forEach((id, definition) -> {
            if (before.get(id) != definition) {
                Threads.quietly(() -> remove(id));
            }
        });
        List<Object> missing = new ArrayList<>(before.values());
        missing.removeAll(definitions().values());
        try {
            Mirror.call(camel, "addRouteDefinitions", missing);
        } catch (Throwable failure) {
            throw new Refusal("The new routes failed, and the old ones did not start again: " + Failures.reasonOf(failure));
        }
    }
}
