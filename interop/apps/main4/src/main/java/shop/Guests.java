package shop;

import java.lang.reflect.Proxy;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ManagementStrategy;

final class Guests {
    private Guests() {
    }

    /** How many listeners of the agent's Camel has. */
    static long in(CamelContext context) {
        ManagementStrategy management = context.getManagementStrategy();
        return List.of(context.getLifecycleStrategies(), management.getEventNotifiers(), management.getStartedEventNotifiers())
            .stream()
            .flatMap(List::stream)
            .filter(listener -> Proxy.isProxyClass(listener.getClass()))
            .count();
    }
}
