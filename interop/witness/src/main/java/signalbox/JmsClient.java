package signalbox;

import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.ObjectMessage;
import jakarta.jms.Session;
import jakarta.jms.StreamMessage;
import jakarta.jms.TextMessage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.activemq.ActiveMQConnectionFactory;

/** A name is a queue's, "topic:NAME" a topic's, and "topic:NAME/SUBSCRIPTION" that of a durable subscription. */
final class JmsClient implements Witness.Client {
    /** A class that no broker has. */
    record Order(int number) implements Serializable {}

    /** What a broker writes on a message as it delivers, moves or gives it up. */
    private static final String BROKERS_OWN = "_AMQ.*|__AMQ.*|JMSXDeliveryCount|JMSXGroupFirstForConsumer|dlqDeliveryFailureCause|originalExpiration";
    private static final long QUIET_MS = 700;

    private final Connection connection;

    JmsClient(String kind, String url, String login, String password) throws JMSException {
        ConnectionFactory factory = kind.equals("artemis")
            ? new org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory(url)
            : classic(url);
        connection = factory.createConnection(login, password);
        connection.setClientID("witness");
        connection.start();
    }

    private static ConnectionFactory classic(String url) {
        ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
        factory.setTrustAllPackages(true);
        factory.setWatchTopicAdvisories(false);
        factory.setCheckForDuplicates(false);
        factory.getRedeliveryPolicy().setMaximumRedeliveries(0);
        return factory;
    }

    @Override
    public void storeEveryKind(String name) throws JMSException {
        try (Session session = connection.createSession(Session.SESSION_TRANSACTED)) {
            MessageProducer producer = session.createProducer(destinationOf(session, name));
            for (Message message : everyKind(session)) {
                addProperties(message, session);
                producer.send(message);
            }
            session.commit();
        }
    }

    private static List<Message> everyKind(Session session) throws JMSException {
        BytesMessage bytes = session.createBytesMessage();
        bytes.writeBytes(new byte[] {0, -1, 7});
        MapMessage map = session.createMapMessage();
        map.setLong("id", 9007199254740993L);
        StreamMessage stream = session.createStreamMessage();
        stream.writeInt(7);
        return List.of(
            session.createTextMessage("Zo\u00eb"),
            bytes,
            map,
            session.createObjectMessage(new Order(7)),
            stream,
            session.createMessage(),
            session.createTextMessage("long ".repeat(40_000)));
    }

    private static void addProperties(Message message, Session session) throws JMSException {
        message.setIntProperty("amount", 150);
        message.setLongProperty("account", 9007199254740993L);
        message.setDoubleProperty("rate", 10.0);
        message.setFloatProperty("share", 0.5f);
        message.setShortProperty("floor", (short) 3);
        message.setByteProperty("flags", (byte) 1);
        message.setBooleanProperty("urgent", true);
        message.setStringProperty("note", "n".repeat(11_000));
        message.setStringProperty("JMSXGroupID", "group");
        message.setJMSCorrelationID("c-1");
        message.setJMSType("order");
        message.setJMSReplyTo(session.createQueue("replies"));
    }

    @Override
    public void fill(String name, int from, int to) throws JMSException {
        try (Session session = connection.createSession(Session.SESSION_TRANSACTED)) {
            MessageProducer producer = session.createProducer(destinationOf(session, name));
            for (int number = from; number < to; number++) {
                Message message = session.createTextMessage(String.valueOf(number));
                message.setIntProperty("number", number);
                producer.send(message);
            }
            session.commit();
        }
    }

    @Override
    public List<String> drain(String name) throws JMSException {
        try (Session session = connection.createSession(Session.SESSION_TRANSACTED)) {
            MessageConsumer consumer = consumerOf(session, name);
            List<String> lines = new ArrayList<>();
            for (Message message; (message = consumer.receive(QUIET_MS)) != null; ) lines.add(describe(message));
            session.commit();
            return lines;
        }
    }

    @Override
    public void refuseAll(String name) throws JMSException {
        try (Session session = connection.createSession(Session.SESSION_TRANSACTED)) {
            MessageConsumer consumer = consumerOf(session, name);
            while (consumer.receive(QUIET_MS) != null) session.rollback();
        }
    }

    private static Destination destinationOf(Session session, String name) throws JMSException {
        return name.startsWith("topic:") ? session.createTopic(name.substring("topic:".length())) : session.createQueue(name);
    }

    private static MessageConsumer consumerOf(Session session, String name) throws JMSException {
        if (!name.startsWith("topic:")) return session.createConsumer(session.createQueue(name));
        String[] parts = name.split("[:/]");
        return session.createDurableSubscriber(session.createTopic(parts[1]), parts[2]);
    }

    private static String describe(Message message) throws JMSException {
        Map<String, String> properties = new TreeMap<>();
        for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
            String name = (String) names.nextElement();
            Object value = message.getObjectProperty(name);
            if (!name.matches(BROKERS_OWN) && value != null) properties.put(name, value.getClass().getSimpleName() + " " + brief(value));
        }
        return String.join(" | ", bodyOf(message), properties.toString(), message.getJMSCorrelationID(), message.getJMSType(),
            String.valueOf(message.getJMSReplyTo()), "mode " + message.getJMSDeliveryMode(), "redelivered " + message.getJMSRedelivered());
    }

    private static String bodyOf(Message message) throws JMSException {
        if (message instanceof TextMessage text) return brief(text.getText());
        if (message instanceof BytesMessage) return "bytes " + Arrays.toString(message.getBody(byte[].class));
        if (message instanceof MapMessage map) return "map " + map.getObject("id");
        if (message instanceof ObjectMessage object) return "object " + object.getObject();
        if (message instanceof StreamMessage stream) return "stream " + stream.readInt();
        return "no body";
    }

    static String brief(Object value) {
        String text = String.valueOf(value);
        return text.length() > 200 ? text.length() + " characters, hash " + text.hashCode() : text;
    }
}
