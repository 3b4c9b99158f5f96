package signalbox;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.Language;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.util.json.JsonArray;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/**
 * Reads a message and Simple cases as JSON from standard input, and prints what Camel makes of each case.
 * src/expressions/simple/testing/outcome.ts describes the format.
 */
public final class SimpleProbe {
    public static void main(String[] args) throws Exception {
        JsonObject input = (JsonObject) Jsoner.deserialize(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
        JsonObject message = input.getMap("message");
        try (CamelContext camel = new DefaultCamelContext()) {
            entries(message.get("applicationProperties"))
                    .forEach((key, value) -> camel.getPropertiesComponent().addInitialProperty(key, (String) value));
            camel.start();
            JsonArray results = new JsonArray();
            for (Object item : (JsonArray) input.get("cases")) {
                JsonObject entry = new JsonObject(message);
                entry.putAll((JsonObject) item);
                results.add(outcome(camel, entry));
            }
            System.out.println(results.toJson());
        }
    }

    private static String outcome(CamelContext camel, JsonObject entry) {
        Exchange exchange = exchange(camel, entry);
        Expression expression;
        try {
            expression = compile(camel, entry);
        } catch (RuntimeException failure) {
            return "invalid";
        }
        try {
            Object value = expression.evaluate(exchange, Object.class);
            if (value == null) return "null";
            // An array prints as its address, which differs from run to run.
            if (value instanceof String[] items) value = new ArrayList<>(Arrays.asList(items));
            return value.getClass().getSimpleName() + " " + camel.getTypeConverter().convertTo(String.class, value);
        } catch (RuntimeException failure) {
            return "throws " + failure.getClass().getName();
        }
    }

    private static Expression compile(CamelContext camel, JsonObject entry) {
        Language simple = camel.resolveLanguage("simple");
        if (entry.containsKey("expression")) return simple.createExpression(entry.getString("expression"));
        Predicate predicate = simple.createPredicate(entry.getString("predicate"));
        return new Expression() {
            @Override
            public <T> T evaluate(Exchange exchange, Class<T> type) {
                return type.cast(predicate.matches(exchange));
            }
        };
    }

    private static Exchange exchange(CamelContext camel, JsonObject entry) {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getIn().setBody(value(entry.get("body")));
        entries(entry.get("headers")).forEach(exchange.getIn()::setHeader);
        entries(entry.get("properties")).forEach(exchange::setProperty);
        entries(entry.get("variables")).forEach(exchange::setVariable);
        if (entry.containsKey("exception")) {
            exchange.setProperty(Exchange.EXCEPTION_CAUGHT, new IllegalStateException(entry.getString("exception")));
        }
        return exchange;
    }

    private static Map<String, Object> entries(Object json) {
        Map<String, Object> entries = new LinkedHashMap<>();
        ((JsonObject) json).forEach((key, item) -> entries.put(key, value(item)));
        return entries;
    }

    private static Object value(Object json) {
        if (json instanceof Number number) return number.intValue();
        if (json instanceof List<?> list) return new ArrayList<>(list.stream().map(SimpleProbe::value).toList());
        if (!(json instanceof JsonObject object)) return json;
        if (object.containsKey("Long")) return Long.valueOf(object.getString("Long"));
        if (object.containsKey("Double")) return Double.valueOf(object.getString("Double"));
        if (object.containsKey("Date")) return new Date(Long.parseLong(object.getString("Date")));
        if (object.containsKey("bytes")) return object.getString("bytes").getBytes(StandardCharsets.UTF_8);
        return entries(object);
    }
}
