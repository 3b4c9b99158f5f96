package signalbox.agent;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Changes one field, entry or item deep in an object. A collection that cannot be changed gives way to a copy. */
final class PartChange {
    /** Gives the new part for the old one. Without it, the part is removed. */
    private final Function<Object, Object> replacement;

    PartChange(Function<Object, Object> replacement) {
        this.replacement = replacement;
    }

    /** Gives the owner itself, or its copy. The path has the names that {@link Parts} gives. */
    Object applyTo(Object owner, List<String> path) {
        if (owner == null) {
            throw new Refusal("That part is no longer there.");
        }
        String name = path.get(0);
        Parts parts = Parts.of(owner);
        Object old = parts.byName.get(name);
        if (path.size() > 1) {
            Object inner = applyTo(old, path.subList(1, path.size()));
            return inner == old ? owner : put(owner, parts, name, inner, false);
        }
        return put(owner, parts, name, replacement == null ? null : replacement.apply(old), replacement == null);
    }

    private static Object put(Object owner, Parts parts, String name, Object part, boolean removes) {
        if (parts.isMap) {
            Object key = parts.keys.getOrDefault(name, name);
            return inMap((Map<?, ?>) owner, key, part, removes);
        }
        if (parts.isList && owner instanceof Collection) {
            return inCollection((Collection<?>) owner, name, part, removes);
        }
        if (removes) {
            throw new Refusal("Only an entry of a map or an item of a list can be removed.");
        }
        try {
            setInPlace(owner, name, part);
            return owner;
        } catch (IllegalAccessException closed) {
            throw new Refusal(name + " of " + Values.typeOf(owner) + " is read-only, as the fields of a record are.");
        } catch (IllegalArgumentException unfit) {
            throw new Refusal(name + " of " + Values.typeOf(owner) + " cannot be given that value.");
        }
    }

    private static void setInPlace(Object owner, String name, Object part) throws IllegalAccessException {
        if (owner.getClass().isArray()) {
            Array.set(owner, Integer.parseInt(name), part);
            return;
        }
        Field field = Mirror.field(owner, name);
        if (field == null) {
            throw new Refusal(Values.typeOf(owner) + " has no field " + name + ".");
        }
        field.set(owner, part);
    }

    @SuppressWarnings("unchecked")
    private static Object inMap(Map<?, ?> owner, Object key, Object part, boolean removes) {
        try {
            return changed((Map<Object, Object>) owner, key, part, removes);
        } catch (UnsupportedOperationException fixed) {
            return changed(new LinkedHashMap<>(owner), key, part, removes);
        }
    }

    private static Object changed(Map<Object, Object> map, Object key, Object part, boolean removes) {
        if (removes) {
            map.remove(key);
        } else {
            map.put(key, part);
        }
        return map;
    }

    @SuppressWarnings("unchecked")
    private static Object inCollection(Collection<?> owner, String name, Object part, boolean removes) {
        List<Object> items = new ArrayList<>(owner);
        if (name.isEmpty()) {
            items.add(part);
        } else if (removes) {
            items.remove(Integer.parseInt(name));
        } else {
            items.set(Integer.parseInt(name), part);
        }
        // A list takes anything that it took before. A sorted set or a queue might refuse, once it was emptied.
        if (!(owner instanceof List)) {
            return owner instanceof Set ? new LinkedHashSet<>(items) : items;
        }
        try {
            owner.clear();
            ((List<Object>) owner).addAll(items);
            return owner;
        } catch (UnsupportedOperationException fixed) {
            return items;
        }
    }
}
