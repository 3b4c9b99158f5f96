package app;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.SynchronizationAdapter;
import org.apache.camel.support.processor.DelegateAsyncProcessor;

/**
 * Publishes what each step does to a topic, so that Signalbox can show it. Add it like any other RouteBuilder.
 * The property signalbox.trace.uri names another endpoint. Events that cannot be sent in time are dropped.
 */
public class SignalboxTracer extends RouteBuilder {
    private static final int MAX_TEXT = 4096;
    private static final String ROOT = "CamelSignalboxExchange";
    private static final String DEPTH = "CamelSignalboxDepth";
    private static final String MASK = "***";
    private static final Pattern FLAGGED = Pattern.compile("@flagged@");
    private static final Pattern ENDING = Pattern.compile("@ending@");
    private static final Pattern WORD = Pattern.compile("@word@");
    private static final Pattern HARMLESS = Pattern.compile("@harmless@", Pattern.CASE_INSENSITIVE);
    /** The last group that takes part is the secret. */
    private static final List<Pattern> SHAPES = patterns(
        "@shapes@");
    /** The same, where the first group is a secret's name. */
    private static final List<Pattern> NAMED = patterns(
        "@named@");

    private final BlockingQueue<String> events = new ArrayBlockingQueue<>(2000);
    private final AtomicLong hops = new AtomicLong();

    @Override
    public void configure() {
        getContext().getCamelContextExtension().addInterceptStrategy((context, node, target, next) -> {
            RouteDefinition route = ProcessorDefinitionHelper.getRoute(node);
            if (route == null) return target;
            String from = masked(route.getInput().getEndpointUri().replaceAll("\\?.*", ""));
            String place = ",\"route\":" + quote(route.getRouteId()) + ",\"from\":" + quote(from);
            String step = place + ",\"step\":" + quote(nameOf(node, route));
            return new DelegateAsyncProcessor(target) {
                @Override
                public boolean process(Exchange exchange, AsyncCallback callback) {
                    if (exchange.getProperty(ROOT) == null) begin(exchange, place);
                    int depth = exchange.getProperty(DEPTH, 0, Integer.class);
                    String hop = ",\"hop\":" + hops.incrementAndGet();
                    record("enter", exchange, step + hop + ",\"depth\":" + depth);
                    exchange.setProperty(DEPTH, depth + 1);
                    return super.process(exchange, isSync -> {
                        exchange.setProperty(DEPTH, depth);
                        record("leave", exchange, hop);
                        callback.done(isSync);
                    });
                }
            };
        });
        Thread publisher = new Thread(this::publish, "signalbox-tracer");
        publisher.setDaemon(true);
        publisher.start();
    }

    private void begin(Exchange exchange, String place) {
        exchange.setProperty(ROOT, exchange.getExchangeId());
        record("start", exchange, place + ",\"pattern\":" + quote(exchange.getPattern().name()));
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                record("end", done, "");
            }
        });
    }

    /** The kind of step, and how many of that kind come before it in its route. */
    private static String nameOf(NamedNode node, RouteDefinition route) {
        List<ProcessorDefinition<?>> alike = new ArrayList<>();
        collect(route, node.getShortName(), alike);
        return node.getShortName() + "#" + alike.indexOf(node);
    }

    private static void collect(ProcessorDefinition<?> parent, String kind, List<ProcessorDefinition<?>> found) {
        for (ProcessorDefinition<?> child : parent.getOutputs()) {
            if (child.getShortName().matches("on(Exception|Completion)|intercept.*")) continue;
            if (child.getShortName().equals(kind)) found.add(child);
            collect(child, kind, found);
        }
    }

    private void record(String type, Exchange exchange, String more) {
        if (events.remainingCapacity() == 0) return;
        try {
            StringJoiner headers = new StringJoiner(",", "{", "}");
            for (Map.Entry<String, Object> header : exchange.getMessage().getHeaders().entrySet()) {
                boolean isSecret = isSecretName(header.getKey());
                if (header.getValue() != null) headers.add(quote(header.getKey()) + ":" + quote(isSecret ? MASK : textOf(header.getValue())));
            }
            Object body = exchange.getMessage().getBody();
            Throwable failure = exchange.getException();
            events.offer("{\"type\":\"" + type + "\",\"at\":" + System.currentTimeMillis()
                + ",\"exchange\":" + quote(exchange.getProperty(ROOT, String.class)) + more + ",\"headers\":" + headers
                + (body == null ? "" : ",\"body\":" + quote(textOf(body)) + ",\"bodyType\":" + quote(body.getClass().getSimpleName()))
                + (failure == null ? "" : ",\"error\":" + quote(failure.getClass().getName()) + ",\"cause\":" + quote(textOf(failure.getMessage())))
                + "}");
        } catch (RuntimeException failure) {
            log.debug("An event was not recorded", failure);
        }
    }

    /** It converts nothing, since that could use up a stream. */
    private static String textOf(Object value) {
        String text = value instanceof byte[] bytes
            ? new String(bytes, 0, Math.min(bytes.length, MAX_TEXT + 1), StandardCharsets.UTF_8)
            : String.valueOf(value);
        return masked(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text);
    }

    private static List<Pattern> patterns(String... sources) {
        return Stream.of(sources).map(Pattern::compile).toList();
    }

    private static boolean isSecretName(String name) {
        if (HARMLESS.matcher(name).find()) return false;
        String lower = name.toLowerCase(Locale.ROOT);
        String last = lower.substring(lower.lastIndexOf('.') + 1).replaceAll("[_-]", "");
        return WORD.matcher(name).find() || ENDING.matcher(lower.replaceAll("[_.-]", "")).find() || FLAGGED.matcher(last).matches();
    }

    private static String masked(String text) {
        String result = text;
        for (Pattern shape : SHAPES) result = masked(result, shape, false);
        for (Pattern form : NAMED) result = masked(result, form, true);
        return result;
    }

    private static String masked(String text, Pattern pattern, boolean isNamed) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Matcher found = pattern.matcher(text); found.find(); ) {
            if (isNamed && !isSecretName(found.group(1))) continue;
            int group = found.groupCount();
            while (found.group(group) == null) group--;
            result.append(text, copied, found.start(group)).append(MASK);
            copied = found.end(group);
        }
        return result.append(text, copied, text.length()).toString();
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : String.valueOf(text).toCharArray()) {
            if (c < ' ' || c > '~' || c == '"' || c == '\\') json.append('\\').append(String.format("u%04x", (int) c));
            else json.append(c);
        }
        return json.append('"').toString();
    }

    private void publish() {
        String jvm = quote(ManagementFactory.getRuntimeMXBean().getName());
        ProducerTemplate template = null;
        while (true) {
            try {
                List<String> batch = new ArrayList<>(List.of(events.take()));
                Thread.sleep(100);
                events.drainTo(batch);
                if (template == null) template = getContext().createProducerTemplate();
                String uri = getContext().resolvePropertyPlaceholders("{{signalbox.trace.uri:jms:topic:signalbox.trace?deliveryPersistent=false}}");
                template.sendBody(uri, "{\"version\":1,\"jvm\":" + jvm + ",\"events\":[" + String.join(",", batch) + "]}");
            } catch (InterruptedException stopped) {
                return;
            } catch (RuntimeException failure) {
                log.debug("Events were not sent", failure);
            }
        }
    }
}
