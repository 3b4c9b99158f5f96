package signalbox;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Witness KIND URL LOGIN PASSWORD: a broker's own client, which takes its orders over HTTP on loopback, a word a line. */
public final class Witness {
    interface Client {
        /** One message with each kind of body, all with each type of property. */
        void storeEveryKind(String queue) throws Exception;

        /** Texts that count from the first number up to the second. */
        void fill(String queue, int from, int to) throws Exception;

        /** Takes all messages, and describes each in a line. */
        List<String> drain(String queue) throws Exception;

        /** Refuses each message until the broker gives it up. */
        void refuseAll(String queue) throws Exception;
    }

    public static void main(String[] args) throws Exception {
        Client client = args[0].equals("rabbitmq")
            ? new AmqpClient(args[1], args[2], args[3])
            : new JmsClient(args[0], args[1], args[2], args[3]);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", request -> serve(client, request));
        server.start();
        System.out.println("witness on " + server.getAddress().getPort());
    }

    private static void serve(Client client, HttpExchange request) throws IOException {
        String[] words = new String(request.getRequestBody().readAllBytes(), StandardCharsets.UTF_8).split("\n");
        int status = 200;
        String answer;
        try {
            answer = String.join("\n", obey(client, words));
        } catch (Exception failure) {
            status = 500;
            answer = failure.toString();
        }
        request.sendResponseHeaders(status, 0);
        request.getResponseBody().write(answer.getBytes(StandardCharsets.UTF_8));
        request.close();
    }

    private static List<String> obey(Client client, String[] words) throws Exception {
        switch (words[0]) {
            case "storeEveryKind" -> client.storeEveryKind(words[1]);
            case "fill" -> client.fill(words[1], Integer.parseInt(words[2]), Integer.parseInt(words[3]));
            case "refuseAll" -> client.refuseAll(words[1]);
            default -> {
                return client.drain(words[1]);
            }
        }
        return List.of();
    }
}
