package signalbox;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.Language;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.util.json.JsonArray;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/** Reads Simple cases as JSON from standard input, and prints what Camel makes of each. */
public final class SimpleProbe {
    public static void main(String[] args) throws Exception {
        JsonArray cases = (JsonArray) Jsoner.deserialize(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.getPropertiesComponent().addInitialProperty("greeting", "hello");
            camel.start();
            JsonArray results = new JsonArray();
            for (Object entry : cases) results.add(evaluate(camel, (JsonObject) entry));
            System.out.println(results.toJson());
        }
    }

    private static String evaluate(CamelContext camel, JsonObject entry) {
        Language simple = camel.resolveLanguage("simple");
        Exchange exchange = sample(camel);
        try {
            Object value = entry.containsKey("predicate")
                    ? simple.createPredicate(entry.getString("predicate")).matches(exchange)
                    : simple.createExpression(entry.getString("expression")).evaluate(exchange, Object.class);
            if (value == null) return "null";
            return value.getClass().getSimpleName() + " " + camel.getTypeConverter().convertTo(String.class, value);
        } catch (RuntimeException failure) {
            return "fails";
        }
    }

    /** The same message as in src/expressions/simple/simple.test.ts. */
    private static Exchange sample(CamelContext camel) {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getIn().setBody("Hello World");
        Map<String, Object> headers = exchange.getIn().getHeaders();
        headers.putAll(Map.of("name", "Ada", "key", "name", "a.b", "dotted", "my-key", "dashed", "__proto__", "plain"));
        headers.putAll(Map.of("padded", "  x ", "empty", "", "num", "150", "decimal", "7.25", "flag", true));
        headers.putAll(Map.of("int", 7, "zero", 0, "long", 5000000000L, "double", 2.0, "when", 1700000000123L));
        headers.put("bytes", "hi".getBytes(StandardCharsets.UTF_8));
        headers.put("list", new ArrayList<>(List.of("a", "b", "c")));
        headers.put("map", new LinkedHashMap<>(Map.of("k", "v")));
        exchange.setProperty("prop", "property");
        exchange.setVariable("v", "variable");
        return exchange;
    }
}
