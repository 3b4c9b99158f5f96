package signalbox.agent;

import java.lang.reflect.Field;
import java.util.function.Function;

/** A field of the application's that holds something of ours for a while. */
final class Swap {
    private final Object owner;
    private final Field field;
    private final Object original;
    private final Object ours;

    private Swap(Object owner, Field field, Object original, Object ours) {
        this.owner = owner;
        this.field = field;
        this.original = original;
        this.ours = ours;
    }

    static Swap make(Object owner, String name, Function<Object, Object> replacement) {
        Field field = Mirror.field(owner, name);
        Object original = Mirror.read(field, owner);
        Swap swap = new Swap(owner, field, original, replacement.apply(original));
        swap.set(swap.ours);
        return swap;
    }

    /** Camel sets some of these fields anew when a route restarts. */
    boolean isInPlace() {
        return Mirror.read(field, owner) == ours;
    }

    void undo() {
        if (isInPlace()) {
            set(original);
        }
    }

    private void set(Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
    }
}
