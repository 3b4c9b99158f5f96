package shop;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import jakarta.jms.ConnectionFactory;
import org.apache.activemq.ActiveMQConnectionFactory;

public class Broker {
    @Produces
    @Singleton
    @Named
    ConnectionFactory connectionFactory() {
        return new ActiveMQConnectionFactory(System.getenv("BROKER_URL"));
    }
}
