package signalbox.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** A node of one route's model: its {@code from}, a step, or a clause. */
final class Step {
    /** Camel has no channel for these, or passes it whether or not the clause applies. */
    private static final Pattern CLAUSE = Pattern.compile(
            "when|otherwise|doCatch|doFinally|onFallback|onException|onCompletion|intercept.*");
    private static final Pattern SENDS_COPIES = Pattern.compile("recipientList|routingSlip|dynamicRouter|enrich");
    private static final Pattern AWAITS_COPIES = Pattern.compile(
            "split|multicast|recipientList|routingSlip|dynamicRouter|enrich|loop|loadBalance|circuitBreaker|hystrix|onFallback");
    private static final AtomicInteger KEYS = new AtomicInteger();

    final int key = KEYS.incrementAndGet();
    final Context context;
    final RouteSteps route;
    final Object definition;
    final String kind;
    /** Null for a {@code from}, and for the steps of the route itself. */
    final Step parent;
    final boolean isClause;
    final boolean awaitsCopies;
    final List<Step> children = new ArrayList<>();
    /** The step that hands its exchange straight to this one. */
    Step previous;
    /** What Camel made of the definition, where it was found. */
    Object processor;
    /** That processor, inside the error handler and all else that Camel puts around a step. */
    Object channel;

    Step(Context context, RouteSteps route, Object definition, String kind, Step parent) {
        this.context = context;
        this.route = route;
        this.definition = definition;
        this.kind = kind;
        this.parent = parent;
        this.isClause = CLAUSE.matcher(kind).matches();
        this.awaitsCopies = AWAITS_COPIES.matcher(kind).matches();
    }

    /** Straight to an endpoint, with no step between. */
    boolean sendsCopies() {
        return SENDS_COPIES.matcher(kind).matches();
    }

    boolean isFrom() {
        return kind.equals("from");
    }

    boolean encloses(Step other) {
        return other.parent != null && (other.parent == this || encloses(other.parent));
    }
}
