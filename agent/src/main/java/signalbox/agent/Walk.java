package signalbox.agent;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;

/** Searches objects breadth-first through their fields. It runs none of their code. */
final class Walk {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Predicate<Object> enters;
    private final int limit;
    private final Queue<Object> next = new ArrayDeque<>();

    /** {@code enters} sees each object once, and says whether to look into it. */
    Walk(int limit, Predicate<Object> enters) {
        this.limit = limit;
        this.enters = enters;
    }

    Walk from(Object value) {
        if (value != null && !isLeaf(value) && seen.size() < limit && seen.add(value)) {
            next.add(value);
        }
        return this;
    }

    void finish() {
        while (!next.isEmpty()) {
            Object value = next.remove();
            if (enters.test(value)) {
                addPartsOf(value);
            }
        }
    }

    private void addPartsOf(Object value) {
        if (value instanceof Object[]) {
            Arrays.stream((Object[]) value).forEach(this::from);
        } else if (value instanceof Reference && isOfJdk(value)) {
            from(((Reference<?>) value).get());
        } else {
            for (Field field : Mirror.fieldsOf(value)) {
                if (!field.getType().isPrimitive()) {
                    from(Mirror.read(field, value));
                }
            }
        }
    }

    static boolean isOfJdk(Object value) {
        return value.getClass().getName().startsWith("java.");
    }

    /** Collections, their inner parts, and arrays. */
    static boolean isContainer(Object value) {
        return value instanceof Object[] || value.getClass().getName().startsWith("java.util.");
    }

    private static boolean isLeaf(Object value) {
        Class<?> component = value.getClass().getComponentType();
        return value instanceof String || value instanceof Number || value instanceof Class || value instanceof ClassLoader
                || component != null && component.isPrimitive();
    }
}
