import org.apache.activemq.broker.BrokerPlugin;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.TransportConnector;
import org.apache.activemq.plugin.StatisticsBrokerPlugin;

/** On free ports of loopback. It copies every queue to a topic, so that Signalbox can watch them. */
public final class EmbeddedBroker {
    public static void main(String[] args) throws Exception {
        BrokerService broker = new BrokerService();
        broker.setPersistent(false);
        broker.setUseJmx(false);
        broker.setUseMirroredQueues(true);
        broker.setPlugins(new BrokerPlugin[] {new StatisticsBrokerPlugin()});
        TransportConnector openWire = broker.addConnector("tcp://127.0.0.1:0");
        TransportConnector stomp = broker.addConnector("stomp://127.0.0.1:0");
        broker.start();
        System.out.println("Embedded ActiveMQ: tcp://127.0.0.1:" + portOf(openWire) + " stomp://127.0.0.1:" + portOf(stomp));
        broker.waitUntilStopped();
    }

    private static int portOf(TransportConnector connector) throws Exception {
        return connector.getServer().getSocketAddress().getPort();
    }
}
