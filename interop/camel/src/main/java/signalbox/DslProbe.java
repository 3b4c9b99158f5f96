package signalbox;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.apache.camel.builder.DataFormatBuilderFactory;
import org.apache.camel.builder.LanguageBuilderFactory;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsConstants;
import org.apache.camel.model.*;
import org.apache.camel.model.language.SimpleExpression;
import org.apache.camel.model.rest.*;
import org.apache.camel.util.json.JsonArray;
import org.apache.camel.util.json.JsonObject;

/**
 * Calls every method of the Java DSL with marked arguments, and prints Camel's model before and after as JSON.
 * interop/support/dsl-table.ts works out from that what each method sets.
 */
public final class DslProbe {
    /** `model` is given what the method returned. */
    private record Subject(Object receiver, Finish model) { }

    private interface Finish {
        Object of(Object returned) throws Exception;
    }

    private static final Class<?>[] MARKED_CLASSES = {
        IOException.class, IllegalStateException.class, ArithmeticException.class, ClassCastException.class,
        SecurityException.class, InterruptedException.class, NoSuchFieldException.class, NoSuchMethodException.class };
    private static final JsonArray CALLS = new JsonArray();

    public static void main(String[] args) throws Exception {
        Predicate<Method> own = method -> method.getDeclaringClass() != ProcessorDefinition.class;
        probe("", () -> inRoute(route -> route), own.negate());
        probe("route", () -> inRoute(route -> route), own);
        for (Method opener : ProcessorDefinition.class.getMethods()) {
            Class<?> type = opener.getReturnType();
            if (type == ProcessorDefinition.class || !ProcessorDefinition.class.isAssignableFrom(type)) continue;
            if (!opener.getName().startsWith("end")) probeFresh(type, own);
        }
        for (Class<?> type : List.of(InterceptDefinition.class, InterceptFromDefinition.class,
                InterceptSendToEndpointDefinition.class, RestConfigurationDefinition.class, RestDefinition.class,
                ParamDefinition.class, ResponseMessageDefinition.class, ResponseHeaderDefinition.class,
                Resilience4jConfigurationDefinition.class, FaultToleranceConfigurationDefinition.class,
                RouteTemplateDefinition.class, TemplatedRouteDefinition.class, EnrichDefinition.class,
                PollEnrichDefinition.class, SortDefinition.class)) {
            probeFresh(type, own);
        }
        probe("streamConfig", () -> itself(new ResequenceDefinition().stream()), own);
        probe("verb", () -> {
            RestDefinition rest = new RestDefinition().get();
            return new Subject(rest, returned -> rest.getVerbs().get(0));
        }, own);
        probe("errorHandler", () -> itself(builder().defaultErrorHandler()), own);
        probe("dataFormatClause", () -> inStep(RouteDefinition::marshal), own);
        probe("expressionClause", () -> inStep(RouteDefinition::setBody), own);
        probe("function", () -> new Subject(builder(), returned -> returned == null ? new SetBodyDefinition()
                : new SetBodyDefinition((org.apache.camel.Expression) returned)),
                method -> method.getReturnType().getSimpleName().equals("ValueBuilder"));
        probeBuilders("dataFormat", new DataFormatBuilderFactory());
        probeBuilders("expression", new LanguageBuilderFactory());

        JsonObject constants = new JsonObject();
        for (Class<?> type : List.of(Exchange.class, JmsConstants.class)) {
            for (Field field : type.getFields()) {
                if (field.get(null) instanceof String text) constants.put(type.getSimpleName() + "." + field.getName(), text);
            }
        }
        System.out.println(new JsonObject(java.util.Map.of("calls", CALLS, "constants", constants)).toJson());
    }

    private static RouteBuilder builder() {
        return new RouteBuilder() {
            @Override
            public void configure() { }
        };
    }

    private static Subject itself(Object definition) {
        return new Subject(definition, returned -> definition);
    }

    private static Subject inRoute(Function<RouteDefinition, Object> receiver) {
        RouteDefinition route = new RouteDefinition();
        return new Subject(receiver.apply(route), returned -> route);
    }

    private static Subject inStep(Function<RouteDefinition, Object> receiver) {
        RouteDefinition route = new RouteDefinition();
        return new Subject(receiver.apply(route), returned -> route.getOutputs().isEmpty() ? route : route.getOutputs().get(0));
    }

    private static final List<Class<?>> PROBED = new ArrayList<>();

    private static void probeFresh(Class<?> type, Predicate<Method> wanted) throws Exception {
        if (PROBED.contains(type)) return;
        PROBED.add(type);
        String name = type.getAnnotation(jakarta.xml.bind.annotation.XmlRootElement.class).name();
        probe(name, () -> itself(type.getConstructor().newInstance()), wanted);
    }

    private static void probeBuilders(String prefix, Object factory) throws Exception {
        for (Method opener : factory.getClass().getDeclaredMethods()) {
            if (opener.getParameterCount() > 0) continue;
            probe(prefix + "." + opener.getName(), () -> {
                Object builder = opener.invoke(factory);
                return new Subject(builder, returned -> builder.getClass().getMethod("end").invoke(builder));
            }, method -> true);
        }
    }

    private static void probe(String name, Callable<Subject> fresh, Predicate<Method> wanted) throws Exception {
        String before = Models.xml(fresh.call().model.of(null));
        for (Method method : fresh.call().receiver.getClass().getMethods()) {
            boolean chains = method.getReturnType().getName().startsWith("org.apache.camel") || method.isBridge()
                    || method.getGenericReturnType().getTypeName().equals("T");
            if (!chains || Modifier.isStatic(method.getModifiers()) || !wanted.test(method)
                    || method.getName().matches("(get|find)[A-Z].*|copyDefinition|clone.*|end|end[A-Z][a-z]+")) continue;
            JsonObject call = new JsonObject();
            call.put("receiver", name);
            call.put("method", method.getName());
            call.put("deprecated", method.isAnnotationPresent(Deprecated.class));
            call.put("parameters", Arrays.stream(method.getParameterTypes()).map(DslProbe::typeName).toList());
            call.put("returns", method.getGenericReturnType().getTypeName());
            call.put("before", before);
            JsonArray runs = new JsonArray();
            try {
                // Once as it is, then with each argument changed in turn.
                for (int changed = -1; changed < method.getParameterCount(); changed++) runs.add(run(fresh.call(), method, changed));
            } catch (ReflectiveOperationException | RuntimeException unusable) {
                continue;
            }
            call.put("runs", runs);
            CALLS.add(call);
        }
    }

    private static JsonObject run(Subject subject, Method method, int changed) throws Exception {
        Class<?>[] types = method.getParameterTypes();
        Object[] arguments = new Object[types.length];
        JsonArray marks = new JsonArray();
        for (int at = 0; at < types.length; at++) {
            Class<?> type = types[at].isArray() ? types[at].getComponentType() : types[at];
            Object argument = marked(type, at, at == changed);
            marks.add(argument instanceof Class<?> named ? named.getName()
                    : argument instanceof SimpleExpression simple ? simple.getExpression()
                    : argument == null || Proxy.isProxyClass(argument.getClass()) ? "" : argument.toString());
            arguments[at] = types[at].isArray() ? Array.newInstance(type, 1) : argument;
            if (types[at].isArray()) Array.set(arguments[at], 0, argument);
        }
        method.setAccessible(true);
        String after = Models.xml(subject.model.of(method.invoke(subject.receiver, arguments)));
        return new JsonObject(java.util.Map.of("marks", marks, "after", after));
    }

    private static Object marked(Class<?> type, int at, boolean changed) {
        int number = 710 + at + (changed ? 50 : 0);
        if (type == String.class || type == Object.class) return "mark" + number;
        if (type == int.class || type == Integer.class) return number;
        if (type == long.class || type == Long.class) return (long) number;
        if (type == double.class) return number + 0.5;
        if (type == float.class) return number + 0.5f;
        if (type == boolean.class || type == Boolean.class) return !changed;
        if (type == Class.class) return MARKED_CLASSES[(at + (changed ? 4 : 0)) % MARKED_CLASSES.length];
        if (type.isEnum()) return type.getEnumConstants()[changed ? 1 : 0];
        if (type.isAssignableFrom(SimpleExpression.class)) return new SimpleExpression("mark" + number);
        if (!type.isInterface()) return null;
        return Proxy.newProxyInstance(DslProbe.class.getClassLoader(), new Class<?>[] { type },
                (proxy, method, arguments) -> method.getName().equals("hashCode") ? 0 : null);
    }

    private static String typeName(Class<?> type) {
        if (type.isArray()) return typeName(type.getComponentType()) + "...";
        return type.isEnum() ? type.getCanonicalName() : type.getSimpleName();
    }
}
