package signalbox.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A route as its definition has it, in Camel 2, 3 and 4. */
final class Model {
    private static final int MAX_TEXT = 2000;

    final Step from;
    final Map<String, Step> byId = new HashMap<>();

    private final Context context;
    private final Secrets secrets;
    private final RouteSteps route;
    private final Object definition;

    Model(Context context, Object route, Secrets secrets) {
        this.context = context;
        this.secrets = secrets;
        this.route = new RouteSteps(route);
        definition = definitionOf(context.camel, (String) Mirror.call(route, "getId"));
        Object input = Mirror.ask(definition, "getInput");
        List<Object> inputs = Mirror.listOf(Mirror.ask(definition, "getInputs"));
        from = new Step(context, this.route, inputs.isEmpty() ? input : inputs.get(0), "from", null);
        this.route.steps.addAll(stepsOf(definition, null));
    }

    static Object definitionOf(Object camel, String id) {
        return Mirror.ask(camel, "getRouteDefinition", id);
    }

    Object definition() {
        return definition;
    }

    private List<Step> stepsOf(Object block, Step parent) {
        List<Step> made = new ArrayList<>();
        for (Object child : childrenOf(block)) {
            Step step = new Step(context, route, child, (String) Mirror.call(child, "getShortName"), parent);
            step.children.addAll(stepsOf(child, step));
            if (!isCamelsOwn(step)) {
                byId.put((String) Mirror.call(child, "getId"), step);
                step.previous = made.isEmpty() ? null : made.get(made.size() - 1);
                made.add(step);
            }
        }
        return made;
    }

    /** Camel adds these, and nobody wrote them. */
    private static boolean isCamelsOwn(Step step) {
        boolean isEmptyFinally = step.kind.equals("doFinally") && step.children.isEmpty();
        return isEmptyFinally || "CamelInterceptedEndpoint".equals(firstField(step.definition, "name", "headerName"));
    }

    private static List<Object> childrenOf(Object block) {
        if (Mirror.is(block, "org.apache.camel.model.ChoiceDefinition")) {
            return withClause(Mirror.listOf(Mirror.call(block, "getWhenClauses")), Mirror.call(block, "getOtherwise"));
        }
        List<Object> outputs = Mirror.listOf(Mirror.ask(block, "getOutputs"));
        Mirror.listOf(Mirror.ask(block, "getCatchClauses")).forEach(clause -> withClause(outputs, clause));
        withClause(outputs, Mirror.ask(block, "getFinallyClause"));
        return withClause(outputs, Mirror.get(block, "onFallback"));
    }

    private static List<Object> withClause(List<Object> outputs, Object clause) {
        if (clause != null && !outputs.contains(clause)) {
            outputs.add(clause);
        }
        return outputs;
    }

    /** Once the steps have their processors, which know the resolved endpoints. */
    Map<String, Object> describe() {
        Map<String, Object> input = describe(from);
        input.put("endpoint", shown(Mirror.call(Mirror.call(route.camels, "getEndpoint"), "getEndpointUri")));
        Object location = Mirror.ask(from.definition, "getLocation");
        return Json.object(
                "id", Mirror.call(route.camels, "getId"),
                "location", shown(location == null ? Mirror.ask(definition, "getLocation") : location),
                "from", input,
                "steps", describeAll(route.steps));
    }

    private List<Object> describeAll(List<Step> all) {
        List<Object> described = new ArrayList<>();
        all.forEach(step -> described.add(describe(step)));
        return described;
    }

    private Map<String, Object> describe(Step step) {
        Object node = step.definition;
        Object line = Mirror.ask(node, "getLineNumber");
        Object expression = expressionOf(node);
        Object name = firstField(node, "name", "headerName", "propertyName");
        return Json.object(
                "key", step.key,
                "kind", step.kind,
                "line", line instanceof Integer && (Integer) line > 0 ? line : null,
                "uri", shown(Mirror.get(node, "uri")),
                "endpoint", shown(Mirror.ask(Mirror.get(step.processor, "destination"), "getEndpointUri")),
                "name", shown(name),
                "language", shown(Mirror.ask(expression, "getLanguage")),
                "text", textOf(name, expression == null ? Mirror.get(node, "message") : Mirror.get(expression, "expression")),
                "label", shown(labelOf(node)),
                "steps", describeAll(step.children));
    }

    private static Object expressionOf(Object node) {
        Object expression = Mirror.get(node, "expression");
        return Mirror.is(expression, "org.apache.camel.model.language.ExpressionDefinition") ? expression : null;
    }

    /** From fields, since Camel's own label calls toString on the application's beans. */
    private static Object labelOf(Object node) {
        Object named = firstField(node, "ref", "beanType", "exceptionType", "type", "exceptions", "pattern");
        Object given = firstField(node, "beanClass", "bean", "processor", "exceptionClass", "exception", "dataFormatType");
        String label = named instanceof Collection ? String.join(", ", textsOf(named)) : named instanceof String ? (String) named : "";
        if (label.isEmpty() && given != null) {
            Class<?> type = given instanceof Class ? (Class<?>) given : given.getClass();
            label = type.getName().replaceAll(".*\\.|\\$\\$.*", "");
        }
        Object method = Mirror.get(node, "method");
        return method instanceof String ? label + "#" + method : label;
    }

    private static List<String> textsOf(Object collection) {
        List<String> texts = new ArrayList<>();
        Mirror.listOf(collection).forEach(item -> texts.add(item instanceof String ? (String) item : ""));
        return texts;
    }

    private static Object firstField(Object node, String... names) {
        return Arrays.stream(names).map(name -> Mirror.get(node, name)).filter(Objects::nonNull).findFirst().orElse(null);
    }

    private String textOf(Object name, Object text) {
        return name instanceof String && secrets.isSecretName((String) name) ? Secrets.MASK : shown(text);
    }

    private String shown(Object value) {
        if (!(value instanceof String) || ((String) value).isEmpty()) {
            return null;
        }
        String text = secrets.masked((String) value);
        return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "\u2026" : text;
    }
}
