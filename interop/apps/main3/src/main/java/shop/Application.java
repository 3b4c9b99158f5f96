package shop;

import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.camel.main.Main;

public final class Application {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.bind("connectionFactory", new ActiveMQConnectionFactory(System.getenv("BROKER_URL")));
        main.configure().addRoutesBuilder(new ShopRoutes());
        main.run(args);
    }
}
