package shop;

import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.camel.main.Main;
import org.h2.jdbcx.JdbcDataSource;

public final class Application {
    public static void main(String[] args) throws Exception {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:shop");
        Main main = new Main();
        main.bind("database", database);
        main.bind("connectionFactory", new ActiveMQConnectionFactory(System.getenv("BROKER_URL")));
        main.configure().addRoutesBuilder(new KitchenRoutes());
        main.run(args);
    }
}
