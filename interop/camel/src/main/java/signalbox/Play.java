package signalbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.jms.ConnectionFactory;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.component.direct.DirectComponent;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.Resource;
import org.apache.camel.spi.RoutesLoader;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.springframework.context.support.GenericXmlApplicationContext;
import org.springframework.core.io.ByteArrayResource;

/** Reads a trial on each line, plays it in a Camel of its own, and prints what came of it. See support/trials.ts. */
public final class Play {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int SECONDS_FOR_EACH = 30;

    public static void main(String[] args) throws Exception {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        System.setProperty("org.slf4j.simpleLogger.log.said", "info");
        System.setProperty("org.slf4j.simpleLogger.logFile", "System.out");
        ExecutorService threads = Executors.newCachedThreadPool();
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = lines.readLine()) != null;) {
            JsonNode trial = JSON.readTree(line);
            out.println(JSON.writeValueAsString(inTime(threads.submit(() -> play(trial)))));
            out.flush();
        }
        Runtime.getRuntime().halt(0);
    }

    private static Object inTime(Future<Object> outcome) throws Exception {
        try {
            return outcome.get(SECONDS_FOR_EACH, TimeUnit.SECONDS);
        } catch (TimeoutException late) {
            outcome.cancel(true);
            return Map.of("hung", true);
        }
    }

    private static Object play(JsonNode trial) throws Exception {
        DefaultCamelContext camel;
        try {
            camel = trial.path("spring").asBoolean() ? startedBySpring(trial) : new DefaultCamelContext();
        } catch (RuntimeException refusal) {
            return Map.of("refused", causesOf(refusal).stream().map(Throwable::toString).toList());
        }
        List<String> said = Collections.synchronizedList(new ArrayList<>());
        camel.getCamelContextExtension().addLogListener((exchange, logger, text) -> {
            said.add(String.valueOf(text));
            return text;
        });
        Map<String, Object> outcome = new LinkedHashMap<>();
        try {
            if (!camel.isStarted()) start(camel, trial);
        } catch (Exception refusal) {
            camel.stop();
            return Map.of("refused", causesOf(refusal).stream().map(Throwable::toString).toList());
        }
        if (trial.path("outline").asBoolean()) outcome.put("outline", Outline.of(camel));
        List<Object> answers = new ArrayList<>();
        for (JsonNode message : trial.path("send")) answers.add(send(camel, message));
        awaitLines(said, trial.path("says").asInt());
        camel.stop();
        outcome.put("answers", answers);
        outcome.put("said", said);
        return outcome;
    }

    /** Spring holds the file to Camel's schema. */
    private static DefaultCamelContext startedBySpring(JsonNode trial) {
        byte[] text = trial.get("text").asText().getBytes(StandardCharsets.UTF_8);
        return new GenericXmlApplicationContext(new ByteArrayResource(text)).getBean(DefaultCamelContext.class);
    }

    private static void start(DefaultCamelContext camel, JsonNode trial) throws Exception {
        camel.disableJMX();
        camel.getShutdownStrategy().setTimeout(2);
        camel.getRegistry().bind("connectionFactory", noBroker());
        camel.getComponent("direct", DirectComponent.class).setBlock(false);
        String text = trial.get("text").asText();
        if (text.matches("(?s).*(\\brest\\b|platform-http).*")) camel.addService(httpServer());
        Resource file = ResourceHelper.fromString(trial.get("file").asText(), text);
        RoutesLoader loader = PluginHelper.getRoutesLoader(camel);
        loader.preParseRoute(file, false);
        loader.loadRoutes(file);
        camel.start();
    }

    private static VertxPlatformHttpServer httpServer() {
        VertxPlatformHttpServerConfiguration http = new VertxPlatformHttpServerConfiguration();
        http.setBindHost("127.0.0.1");
        http.setBindPort(0);
        return new VertxPlatformHttpServer(http);
    }

    /** Enough for a JMS producer to start. */
    private static Object noBroker() {
        return Proxy.newProxyInstance(Play.class.getClassLoader(), new Class<?>[] {ConnectionFactory.class}, (self, method, given) ->
            switch (method.getName()) {
                case "hashCode" -> 0;
                case "equals" -> self == given[0];
                case "toString" -> "no broker";
                default -> throw new IllegalStateException("A trial has no broker.");
            });
    }

    private static Object send(DefaultCamelContext camel, JsonNode message) {
        ExchangePattern pattern = ExchangePattern.valueOf(message.path("pattern").asText("InOut"));
        Exchange exchange = camel.createProducerTemplate().send("direct:in", pattern, made -> {
            made.getMessage().setBody(message.path("body").textValue());
            message.path("headers").properties().forEach(header -> made.getMessage().setHeader(header.getKey(), header.getValue().asText()));
        });
        Map<String, Object> answer = new LinkedHashMap<>();
        if (exchange.getException() != null) {
            List<Throwable> causes = causesOf(exchange.getException());
            answer.put("failure", causes.stream().map(cause -> cause.getClass().getName()).toList());
            answer.put("why", causes.get(causes.size() - 1).getMessage());
            return answer;
        }
        Map<String, String> headers = new LinkedHashMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> headers.put(name, textOf(exchange, value)));
        answer.put("body", textOf(exchange, exchange.getMessage().getBody()));
        answer.put("headers", headers);
        return answer;
    }

    private static String textOf(Exchange exchange, Object value) {
        if (value instanceof org.apache.camel.StreamCache cache) cache.reset();
        return exchange.getContext().getTypeConverter().tryConvertTo(String.class, exchange, value);
    }

    private static void awaitLines(List<String> said, int count) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
        while (said.size() < count && System.nanoTime() < deadline) Thread.sleep(20);
    }

    private static List<Throwable> causesOf(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !causes.contains(cause); cause = cause.getCause()) causes.add(cause);
        return causes;
    }
}
