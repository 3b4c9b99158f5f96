package signalbox;

import java.nio.charset.StandardCharsets;
import org.apache.activemq.command.ActiveMQTextMessage;
import org.apache.activemq.filter.BooleanExpression;
import org.apache.activemq.filter.NonCachedMessageEvaluationContext;
import org.apache.activemq.selector.SelectorParser;
import org.apache.camel.util.json.JsonArray;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/** Reads selectors and messages as JSON, and prints for each selector a 1 or 0 for each message, or "invalid". */
public final class SelectorProbe {
    public static void main(String[] args) throws Exception {
        JsonObject input = (JsonObject) Jsoner.deserialize(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
        JsonArray results = new JsonArray();
        for (Object source : (JsonArray) input.get("selectors")) {
            try {
                // The broker puts this before a STOMP client's selector.
                BooleanExpression selector = SelectorParser.parse("convert_string_expressions:" + source);
                StringBuilder matches = new StringBuilder();
                for (Object message : (JsonArray) input.get("messages")) matches.append(matches(selector, (JsonObject) message) ? 1 : 0);
                results.add(matches.toString());
            } catch (jakarta.jms.InvalidSelectorException invalid) {
                results.add("invalid");
            }
        }
        System.out.println(results.toJson());
    }

    private static boolean matches(BooleanExpression selector, JsonObject properties) throws Exception {
        ActiveMQTextMessage message = new ActiveMQTextMessage();
        for (String name : properties.keySet()) {
            if (name.equals("JMSPriority")) message.setJMSPriority(Integer.parseInt(properties.getString(name)));
            else message.setStringProperty(name, properties.getString(name));
        }
        NonCachedMessageEvaluationContext context = new NonCachedMessageEvaluationContext();
        context.setMessageReference(message);
        try {
            return selector.matches(context);
        } catch (RuntimeException notANumber) {
            return false;
        }
    }
}
