package signalbox;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.ConnectionFactory;
import com.rabbitmq.client.GetResponse;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A name is that of a queue, which is declared where there is none. */
final class AmqpClient implements Witness.Client {
    private static final String BROKERS_OWN = "x-(first-|last-)?death.*|x-delivery-count";

    private final Connection connection;

    AmqpClient(String url, String login, String password) throws Exception {
        ConnectionFactory factory = new ConnectionFactory();
        factory.setUri(url);
        factory.setUsername(login);
        factory.setPassword(password);
        connection = factory.newConnection();
    }

    private Channel channelTo(String queue) throws Exception {
        try (Channel trial = connection.createChannel()) {
            trial.queueDeclarePassive(queue);
        } catch (java.io.IOException missing) {
            try (Channel maker = connection.createChannel()) {
                maker.queueDeclare(queue, true, false, false, null);
            }
        }
        Channel channel = connection.createChannel();
        channel.confirmSelect();
        return channel;
    }

    @Override
    public void storeEveryKind(String queue) throws Exception {
        Map<String, Object> headers = Map.of(
            "amount", 150, "account", 9007199254740993L, "rate", 10.0, "share", 0.5f, "floor", (short) 3, "urgent", true,
            "note", "n".repeat(11_000), "price", new BigDecimal("1.50"), "due", new Date(86_400_000), "parts", List.of(1, Map.of("a", 2L)));
        AMQP.BasicProperties.Builder properties = new AMQP.BasicProperties.Builder()
            .headers(headers).correlationId("c-1").type("order").replyTo("replies").deliveryMode(2).priority(3).appId("shop");
        try (Channel channel = channelTo(queue)) {
            channel.basicPublish("", queue, properties.contentType("text/plain").build(), utf8("Zo\u00eb"));
            channel.basicPublish("", queue, properties.contentType("application/x-order").build(), new byte[] {0, -1, 7});
            channel.basicPublish("", queue, properties.contentType(null).build(), new byte[0]);
            channel.basicPublish("", queue, properties.contentType("application/json").build(), utf8("long ".repeat(40_000)));
            channel.waitForConfirmsOrDie();
        }
    }

    @Override
    public void fill(String queue, int from, int to) throws Exception {
        try (Channel channel = channelTo(queue)) {
            for (int number = from; number < to; number++) {
                AMQP.BasicProperties properties = new AMQP.BasicProperties.Builder().headers(Map.of("number", number)).build();
                channel.basicPublish("", queue, properties, utf8(String.valueOf(number)));
            }
            channel.waitForConfirmsOrDie();
        }
    }

    @Override
    public List<String> drain(String queue) throws Exception {
        try (Channel channel = channelTo(queue)) {
            List<String> lines = new ArrayList<>();
            for (GetResponse got; (got = channel.basicGet(queue, true)) != null; ) lines.add(describe(got));
            return lines;
        }
    }

    @Override
    public void refuseAll(String queue) throws Exception {
        try (Channel channel = channelTo(queue)) {
            for (GetResponse got; (got = channel.basicGet(queue, false)) != null; ) channel.basicReject(got.getEnvelope().getDeliveryTag(), false);
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String describe(GetResponse got) {
        AMQP.BasicProperties properties = got.getProps();
        Map<String, String> headers = new TreeMap<>();
        if (properties.getHeaders() != null) {
            properties.getHeaders().forEach((name, value) -> {
                if (!name.matches(BROKERS_OWN)) headers.put(name, value.getClass().getSimpleName() + " " + JmsClient.brief(value));
            });
        }
        return String.join(" | ", JmsClient.brief(new String(got.getBody(), StandardCharsets.ISO_8859_1)), headers.toString(),
            properties.builder().headers(null).build().toString(), "redelivered " + got.getEnvelope().isRedeliver());
    }
}
