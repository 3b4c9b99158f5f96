package signalbox;

import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainListenerSupport;
import org.springframework.jms.connection.CachingConnectionFactory;

/** RunRoutes BROKER_URL FILE...: runs route files as they are on Camel Main, until it is stopped. */
public final class RunRoutes {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(args[0]);
        factory.setTrustedPackages(java.util.List.of("java", "org.apache.camel"));
        // Or a new connection may refuse to answer to a temporary queue whose advisory it has not seen yet.
        factory.setWatchTopicAdvisories(false);
        main.bind("connectionFactory", Boolean.getBoolean("jms.cached") ? cached(factory) : factory);
        main.setPropertyPlaceholderLocations("file:application.properties;optional=true");
        main.configure().withRoutesIncludePattern("file:" + String.join(",file:", java.util.List.of(args).subList(1, args.length)));
        main.addMainListener(new MainListenerSupport() {
            @Override
            public void beforeConfigure(BaseMainSupport configuring) {
                Integer port = Integer.getInteger("http.port");
                if (port == null) return;
                VertxPlatformHttpServerConfiguration http = new VertxPlatformHttpServerConfiguration();
                http.setBindHost("127.0.0.1");
                http.setBindPort(port);
                try {
                    configuring.getCamelContext().addService(new VertxPlatformHttpServer(http));
                } catch (Exception failure) {
                    throw new IllegalStateException(failure);
                }
            }

            @Override
            public void afterStart(BaseMainSupport started) {
                System.out.println("routes started");
            }
        });
        main.run();
    }

    /** One connection, with its sessions and producers kept, as in a deployment. */
    private static CachingConnectionFactory cached(ActiveMQConnectionFactory factory) {
        CachingConnectionFactory caching = new CachingConnectionFactory(factory);
        caching.setSessionCacheSize(10);
        caching.setCacheConsumers(false);
        return caching;
    }
}
