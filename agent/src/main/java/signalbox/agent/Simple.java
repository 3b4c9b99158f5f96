package signalbox.agent;

import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The user's conditions and watches, in the application's own Simple language. */
final class Simple {
    private static final Pattern COMPARISON = Pattern.compile(
            "\\}\\s+(==|!=|[<>]=?|!?(contains|regex|in|is|range)|startsWith|endsWith)\\s");
    private static final Pattern READS_BODY = Pattern.compile("(?i)body|\\b(xpath|jsonpath|jq)\\(");

    private Simple() {
    }

    static boolean matches(String text, Hop hop) {
        Object predicate = Mirror.call(languageOf(hop), "createPredicate", text);
        return (Boolean) run(text, hop, predicate, () -> Mirror.call(predicate, "matches", hop.trace.exchange));
    }

    static Object evaluate(String text, Hop hop) {
        if (COMPARISON.matcher(text).find() && !text.contains(" ? ")) {
            return matches(text, hop);
        }
        Object expression = Mirror.call(languageOf(hop), "createExpression", text);
        return run(text, hop, expression, () -> Mirror.call(expression, "evaluate", hop.trace.exchange, Object.class));
    }

    private static Object languageOf(Hop hop) {
        return Mirror.call(hop.step.context.camel, "resolveLanguage", "simple");
    }

    private static Object run(String text, Hop hop, Object compiled, Supplier<Object> evaluation) {
        Object body = Mirror.get(Exchanges.messageOf(hop.trace.exchange), "body");
        boolean isCached = Mirror.is(body, "org.apache.camel.StreamCache");
        boolean readsBody = READS_BODY.matcher(text).find();
        boolean isFragile = body == null ? isLazy(hop) : Contents.isStream(body) && !isCached;
        if (readsBody && isFragile) {
            throw new Refusal("The body may be a stream, and reading it here would use it up.");
        }
        Mirror.ask(compiled, "init", hop.step.context.camel);
        try {
            return evaluation.get();
        } finally {
            if (readsBody && isCached) {
                Mirror.call(body, "reset");
            }
        }
    }

    private static boolean isLazy(Hop hop) {
        return Exchanges.bodyOf(hop.trace.exchange) instanceof Value;
    }
}
