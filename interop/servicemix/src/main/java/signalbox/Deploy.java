package signalbox;

import java.io.File;
import javax.jbi.messaging.InOut;
import javax.xml.namespace.QName;
import org.apache.servicemix.camel.CamelJbiComponent;
import org.apache.servicemix.client.DefaultServiceMixClient;
import org.apache.servicemix.jbi.container.JBIContainer;
import org.apache.servicemix.jbi.jaxp.SourceTransformer;
import org.apache.servicemix.jbi.jaxp.StringSource;

/** Deploys a service assembly on an embedded ServiceMix, and prints a service's reply. Takes ZIP {namespace}service XML. */
public final class Deploy {
    private static final long REPLY_MILLIS = 20_000;

    public static void main(String[] args) {
        try {
            System.out.println(ask(containerWith(new File(args[0])), QName.valueOf(args[1]), args[2]));
            Runtime.getRuntime().halt(0);
        } catch (Throwable failure) {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        }
    }

    private static JBIContainer containerWith(File assembly) throws Exception {
        JBIContainer container = new JBIContainer();
        container.setUseMBeanServer(false);
        container.setCreateJmxConnector(false);
        container.setMonitorInstallationDirectory(false);
        container.setMonitorDeploymentDirectory(false);
        container.setFlowName("seda");
        container.init();
        container.start();
        container.activateComponent(new CamelJbiComponent(), "servicemix-camel");
        container.updateExternalArchive(assembly.toURI().toString());
        return container;
    }

    private static String ask(JBIContainer container, QName service, String xml) throws Exception {
        DefaultServiceMixClient client = new DefaultServiceMixClient(container);
        InOut exchange = client.createInOutExchange();
        exchange.setService(service);
        exchange.getInMessage().setContent(new StringSource(xml));
        if (!client.sendSync(exchange, REPLY_MILLIS)) throw new IllegalStateException("No reply came.");
        if (exchange.getError() != null) throw exchange.getError();
        return new SourceTransformer().toString(exchange.getOutMessage().getContent());
    }
}
