package signalbox.agent;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Takes a message of the user's through one step and the rest of its route. The exchange enters the route as any other
 * does, so that it has its error handlers and its transaction, and the hooks pass over each step before that one.
 */
final class Rerun {
    /** These run their steps in turn on the exchange itself, so Camel can be left to run them. */
    private static final Pattern OPEN_BLOCK = Pattern.compile("doTry|transacted|policy|step|pipeline");
    private static final Pattern COPYING_BLOCK = Pattern.compile("split|multicast");
    /** What Camel noted of the first run, and would act on. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "Camel(Correlation|Failure|ErrorHandler|RouteStop|Redelivery|Rollback|Step).*");
    private static final String[] SCOPES = {"headers", "properties", "variables"};

    private final Tracer tracer;
    private final Step target;
    private final Object camel;
    private final Object pattern;
    /** By the key of the step that is to be given each. */
    private final Map<Integer, Message> messages = new HashMap<>();

    private static final class Message {
        final Object body;
        final Map<String, Map<String, Object>> scopes = new HashMap<>();

        Message(Request given, Remaker remaker) {
            body = remaker.make(given.part("body"), null);
            for (String scope : SCOPES) {
                Map<String, Object> entries = new LinkedHashMap<>();
                given.entries(scope).forEach((name, value) -> entries.put(name, remaker.make(value, null)));
                entries.keySet().removeIf(name -> scope.equals("properties") && BOOKKEEPING.matcher(name).matches());
                scopes.put(scope, entries);
            }
        }

        void putInto(Object exchange) {
            Exchanges.settle(exchange);
            Mirror.call(Mirror.call(exchange, "getIn"), "removeHeaders", "*");
            Exchanges.set(exchange, "body", "", body);
            scopes.forEach((scope, entries) -> entries.forEach((name, value) -> Exchanges.set(exchange, scope, name, value)));
        }
    }

    /** Refuses at once what cannot be made again. */
    Rerun(Tracer tracer, Step target, Request request) {
        this.tracer = tracer;
        this.target = target;
        camel = target.context.camel;
        pattern = Mirror.callStatic(Mirror.classBeside(camel, "org.apache.camel.ExchangePattern"), "valueOf", request.text("pattern"));
        Remaker remaker = new Remaker(target.context);
        messages.put(target.key, new Message(request.part("message"), remaker));
        request.parts("wholes").forEach(whole -> messages.put((int) whole.number("step"), new Message(whole.part("message"), remaker)));
    }

    void start() {
        Object route = target.route.camels;
        Object exchange = Mirror.call(Mirror.call(route, "getEndpoint"), "createExchange", pattern);
        messages.get(target.key).putInto(exchange);
        Threads.start("run-again", () -> {
            Thread.currentThread().setContextClassLoader(target.context.classLoader());
            Trace trace = tracer.beginSent(exchange, "run again", null);
            Throwable thrown = null;
            try {
                seek(exchange, () -> Mirror.call(Mirror.get(route, "processor"), "process", exchange));
            } catch (Throwable failure) {
                thrown = failure;
            }
            tracer.end(trace, thrown == null ? Exchanges.failureOf(exchange) : thrown);
        });
    }

    private void seek(Object exchange, Runnable work) {
        tracer.reruns.put(exchange, this);
        try {
            work.run();
        } finally {
            tracer.reruns.remove(exchange);
        }
    }

    boolean passesOver(Step step) {
        return step != target && !step.isFrom() && !step.encloses(target);
    }

    /** The exchange is about to enter the step, or a block on the way to it. False where Camel is to run that. */
    boolean arriveAt(Step step, Object exchange) {
        if (messages.containsKey(step.key)) {
            messages.get(step.key).putInto(exchange);
        }
        if (step == target) {
            tracer.reruns.remove(exchange);
            return false;
        }
        boolean isOpen = step.isFrom() || OPEN_BLOCK.matcher(step.kind).matches();
        return !isOpen || nextInside(step).isClause;
    }

    /** The block's own step or clause in which the target is. */
    private Step nextInside(Step block) {
        Step step = target;
        while (step.parent != null && step.parent != block) {
            step = step.parent;
        }
        return step;
    }

    /** In the place of a block that would choose for itself where the message goes. */
    void runInside(Step block, Object exchange) {
        Step first = nextInside(block);
        if (first.isClause) {
            runInTurn(first.children, exchange);
        } else if (COPYING_BLOCK.matcher(block.kind).matches()) {
            runOnCopies(block, first, exchange);
        } else if (block.kind.equals("loadBalance")) {
            runInTurn(Collections.singletonList(first), exchange);
        } else {
            runInTurn(block.children, exchange);
        }
        // No step after these ever gets the message that is inside them.
        if (block.kind.matches("aggregate|resequence")) {
            Exchanges.stop(exchange);
        }
    }

    private void runInTurn(List<Step> steps, Object exchange) {
        for (Step step : steps) {
            if (step.channel != null && !step.isClause && Exchanges.goesOn(exchange)) {
                Exchanges.settle(exchange);
                Mirror.call(step.channel, "process", exchange);
            }
        }
    }

    /** One part of a split, or a multicast from that branch on. */
    private void runOnCopies(Step block, Step first, Object exchange) {
        boolean isSplit = block.kind.equals("split");
        Object strategy = Mirror.get(block.processor, "aggregationStrategy");
        List<Step> branches = block.children.subList(block.children.indexOf(first), block.children.size());
        Object result = null;
        for (Step branch : isSplit ? branches.subList(0, 1) : branches) {
            Object part = partOf(exchange);
            List<Step> steps = isSplit ? branches : Collections.singletonList(branch);
            if (branch == first) {
                seek(part, () -> runInTurn(steps, part));
            } else {
                runInTurn(steps, part);
            }
            tracer.exchangeEnded(part);
            Exchanges.settle(part);
            result = strategy == null ? resultByDefault(part, isSplit) : Mirror.call(strategy, "aggregate", result, part);
        }
        tracer.reruns.remove(exchange);
        if (result != null) {
            Mirror.ask(strategy, "onCompletion", result);
            Mirror.callStatic(Exchanges.helperBeside(exchange), "copyResults", exchange, result);
        }
    }

    private static Object resultByDefault(Object part, boolean isSplit) {
        return isSplit && Exchanges.failureOf(part) == null ? null : part;
    }

    private static Object partOf(Object exchange) {
        Object part = Mirror.call(exchange, "copy");
        Mirror.call(part, "setProperty", "CamelCorrelationId", Mirror.call(exchange, "getExchangeId"));
        return part;
    }
}
