package signalbox;

import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Serve PORT FILE...: runs route files with an HTTP server on loopback, until it is stopped. */
public final class Serve {
    public static void main(String[] args) throws Exception {
        DefaultCamelContext camel = new DefaultCamelContext();
        VertxPlatformHttpServerConfiguration http = new VertxPlatformHttpServerConfiguration();
        http.setBindHost("127.0.0.1");
        http.setBindPort(Integer.parseInt(args[0]));
        try {
            camel.addService(new VertxPlatformHttpServer(http));
            for (String file : java.util.List.of(args).subList(1, args.length)) {
                PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.resolveResource(camel, "file:" + file));
            }
            camel.start();
        } catch (Exception refusal) {
            refusal.printStackTrace();
            System.exit(1);
        }
        System.out.println("routes started");
        Thread.currentThread().join();
    }
}
