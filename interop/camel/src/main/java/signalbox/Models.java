package signalbox;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlTransient;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.camel.ErrorHandlerFactory;
import org.apache.camel.builder.DeadLetterChannelBuilder;
import org.apache.camel.builder.ExpressionClause;
import org.apache.camel.builder.ValueBuilder;
import org.apache.camel.model.ErrorHandlerDefinition;
import org.apache.camel.model.HasExpressionType;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RemoveHeadersDefinition;
import org.apache.camel.model.RemovePropertiesDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.apache.camel.model.loadbalancer.FailoverLoadBalancerDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.xml.out.ModelWriter;

/** Camel's own XML dump of any part of its model. */
final class Models {
    static String xml(Object definition) throws Exception {
        nameWhatJavaHolds(definition, Collections.newSetFromMap(new IdentityHashMap<>()));
        StringWriter out = new StringWriter();
        for (Class<?> type = definition.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : ModelWriter.class.getMethods()) {
                if (!method.getName().equals("write" + type.getSimpleName())) continue;
                method.invoke(new ModelWriter(out), definition);
                return out.toString();
            }
        }
        throw new IllegalArgumentException("Camel cannot dump a " + definition.getClass());
    }

    /** The Java DSL keeps classes, clauses and error handlers in fields that the dump passes over. */
    private static void nameWhatJavaHolds(Object value, Set<Object> seen) throws Exception {
        if (value == null || !seen.add(value)) return;
        if (value instanceof Collection<?> items) for (Object item : items) nameWhatJavaHolds(item, seen);
        if (!value.getClass().getName().matches("org\\.apache\\.camel\\.(model|builder)\\..*")) return;
        if (value instanceof HasExpressionType owner && owner.getExpressionType() != null) {
            ExpressionDefinition language = unwrapped(owner.getExpressionType());
            if (language != owner.getExpressionType()) owner.setExpressionType(language);
        }
        if (value instanceof TryDefinition attempt) {
            List<ProcessorDefinition<?>> clauses = new ArrayList<>(attempt.getCatchClauses());
            if (attempt.getFinallyClause() != null) clauses.add(attempt.getFinallyClause());
            clauses.removeAll(attempt.getOutputs());
            attempt.getOutputs().addAll(clauses);
        }
        if (value instanceof RouteDefinition route && route.getErrorHandler() == null && route.isErrorHandlerFactorySet()
                && route.getErrorHandlerRef() == null) {
            ErrorHandlerDefinition wrapper = new ErrorHandlerDefinition();
            wrapper.setErrorHandlerType(asDefinition(route.getErrorHandlerFactory()));
            route.setErrorHandler(wrapper);
        }
        if (value instanceof FailoverLoadBalancerDefinition failover && failover.getExceptions().isEmpty()) {
            failover.setExceptions(failover.getExceptionTypes().stream().map(Class::getName).toList());
        }
        if (value instanceof RemoveHeadersDefinition remove && remove.getExcludePatterns() != null) {
            remove.setExcludePattern(String.join(",", remove.getExcludePatterns()));
        }
        if (value instanceof RemovePropertiesDefinition remove && remove.getExcludePatterns() != null) {
            remove.setExcludePattern(String.join(",", remove.getExcludePatterns()));
        }
        List<Field> fields = fieldsOf(value.getClass());
        for (Field field : fields) {
            Object held = field.get(value);
            if (held instanceof Class<?> type) name(value, fields, field.getName(), type);
            else if (!field.isAnnotationPresent(XmlTransient.class)) nameWhatJavaHolds(held, seen);
        }
    }

    private static ExpressionDefinition unwrapped(ExpressionDefinition wrapper) {
        if (wrapper.getClass() != ExpressionDefinition.class) return wrapper;
        Object inside = wrapper.getPredicate() != null ? wrapper.getPredicate() : wrapper.getExpressionValue();
        if (inside instanceof ExpressionClause<?> clause) {
            inside = clause.getExpressionType() != null ? clause.getExpressionType() : clause.getExpressionValue();
        }
        if (inside instanceof ValueBuilder builder) inside = builder.getExpression();
        return inside instanceof ExpressionDefinition language ? language : wrapper;
    }

    /** The dump knows a handler by its exact class, and the Java DSL's are subclasses. */
    private static ErrorHandlerFactory asDefinition(ErrorHandlerFactory handler) throws Exception {
        Class<?> type = handler.getClass();
        if (!type.getSimpleName().endsWith("Builder")) return handler;
        String name = type.getSimpleName().replace("Builder", "Definition");
        Object copy = Class.forName("org.apache.camel.model.errorhandler." + name).getConstructor().newInstance();
        for (Field field : fieldsOf(copy.getClass())) {
            if (field.getDeclaringClass().isInstance(handler)) field.set(copy, field.get(handler));
        }
        if (handler instanceof DeadLetterChannelBuilder channel) ((DeadLetterChannelDefinition) copy).setDeadLetterUri(channel.getDeadLetterUri());
        return (ErrorHandlerFactory) copy;
    }

    private static void name(Object owner, List<Field> fields, String classField, Class<?> type) throws Exception {
        String stem = classField.replaceAll("Class$", "");
        for (Field field : fields) {
            boolean names = List.of(stem, stem + "Type", stem + "Name", stem + "TypeName", stem + "AsString").contains(field.getName());
            if (names && field.isAnnotationPresent(XmlAttribute.class) && field.get(owner) == null) {
                field.set(owner, type.isArray() ? type.getCanonicalName() : type.getName());
            }
        }
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (; type.getName().startsWith("org.apache.camel"); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) fields.add(field);
            }
        }
        return fields;
    }
}
