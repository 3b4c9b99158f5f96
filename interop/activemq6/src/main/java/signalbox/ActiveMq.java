package signalbox;

import org.apache.activemq.broker.BrokerFactory;

/** ActiveMq CONFIGURATION: runs the broker of that Spring file until it is killed. */
public final class ActiveMq {
    public static void main(String[] args) throws Exception {
        BrokerFactory.createBroker("xbean:file:" + args[0], true).waitUntilStopped();
    }
}
