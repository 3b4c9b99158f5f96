package signalbox.agent;

import java.util.ArrayList;
import java.util.List;

/** A handler with no steps passes no hook, and Camel tells of none. It is found by the classes that it names. */
final class Takers {
    private static final int NO_MATCH = Integer.MAX_VALUE;

    private Takers() {
    }

    /** Whether that step is a handler's, and so shows by itself who has taken the failure. */
    static boolean isHandling(Step next, Step failed) {
        for (Step around = next.parent; around != null && !around.encloses(failed); around = around.parent) {
            if (around.kind.matches("onException|doCatch|onFallback")) {
                return true;
            }
        }
        return false;
    }

    /** Null where no such handler can have taken it. */
    static Step silentOne(Step failed, Throwable failure) {
        Step inner = failed;
        for (Step around = failed.parent; around != null; around = around.parent) {
            if (around.kind.matches("loadBalance|circuitBreaker|hystrix|onException")) {
                return null;
            }
            if (around.kind.equals("doTry") && !inner.isClause) {
                return silentOnes(around.children, "doCatch", failure).stream().findFirst().orElse(null);
            }
            inner = around;
        }
        List<Step> clauses = silentOnes(failed.route.steps, "onException", failure);
        return clauses.stream().min((one, other) -> Integer.compare(distance(one, failure), distance(other, failure))).orElse(null);
    }

    private static List<Step> silentOnes(List<Step> steps, String kind, Throwable failure) {
        List<Step> found = new ArrayList<>();
        for (Step step : steps) {
            if (step.kind.equals(kind) && step.children.isEmpty() && distance(step, failure) != NO_MATCH) {
                found.add(step);
            }
        }
        return found;
    }

    /** How many classes lie between the failure, or one of its causes, and the nearest that the clause names. */
    private static int distance(Step clause, Throwable failure) {
        List<Object> named = Mirror.listOf(Mirror.get(clause.definition, "exceptions"));
        named.addAll(Mirror.listOf(Mirror.get(clause.definition, "exceptionClasses")));
        int least = NO_MATCH;
        for (Throwable cause : Failures.chainOf(failure)) {
            int between = 0;
            for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
                if (named.contains(type) || named.contains(type.getName())) {
                    least = Math.min(least, between);
                }
                between++;
            }
        }
        return least;
    }
}
