package signalbox;

import java.util.ArrayList;
import java.util.List;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.CircuitBreakerDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.TryDefinition;

/** Which step Camel has put inside which, as in "route(filter(log) to)". */
final class Outline {
    static List<String> of(DefaultCamelContext camel) {
        return camel.getRouteDefinitions().stream().map(Outline::step).toList();
    }

    private static String step(ProcessorDefinition<?> step) {
        if (step instanceof ChoiceDefinition choice) {
            List<String> clauses = new ArrayList<>();
            choice.getWhenClauses().forEach(when -> clauses.add(block("when", steps(when.getOutputs()))));
            if (choice.getOtherwise() != null) clauses.add(block("otherwise", steps(choice.getOtherwise().getOutputs())));
            return block("choice", clauses);
        }
        List<String> inside = steps(step.getOutputs());
        if (step instanceof CircuitBreakerDefinition breaker && breaker.getOnFallback() != null) {
            inside.add(block("onFallback", steps(breaker.getOnFallback().getOutputs())));
        }
        if (step instanceof TryDefinition attempt && !attempt.getOutputs().containsAll(clausesOf(attempt))) {
            inside.addAll(steps(clausesOf(attempt)));
        }
        return block(step.getShortName(), inside);
    }

    /** YAML may give these under keys of their own, and they are then not among the outputs. */
    private static List<ProcessorDefinition<?>> clausesOf(TryDefinition attempt) {
        List<ProcessorDefinition<?>> clauses = new ArrayList<>(attempt.getCatchClauses());
        if (attempt.getFinallyClause() != null) clauses.add(attempt.getFinallyClause());
        return clauses;
    }

    private static List<String> steps(List<ProcessorDefinition<?>> steps) {
        return new ArrayList<>(steps.stream().map(Outline::step).toList());
    }

    private static String block(String kind, List<String> inside) {
        return inside.isEmpty() ? kind : kind + "(" + String.join(" ", inside) + ")";
    }
}
