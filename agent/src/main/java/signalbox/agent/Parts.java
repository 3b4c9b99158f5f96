package signalbox.agent;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What an object is made of: its fields, or the items of a collection that is the JDK's. No getter is called. */
final class Parts {
    static final int MAX_PARTS = 200;

    private static final ClassValue<Boolean> IS_PLAIN_COLLECTION = new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                String owner = type.getMethod(Map.class.isAssignableFrom(type) ? "entrySet" : "iterator").getDeclaringClass().getName();
                return owner.startsWith("java.util.") || owner.startsWith("org.apache.camel.util.");
            } catch (NoSuchMethodException | LinkageError noCollection) {
                return false;
            }
        }
    };

    final Map<String, Object> byName = new LinkedHashMap<>();
    /** Of a map: each key that is not its own name. */
    final Map<String, Object> keys = new HashMap<>();
    boolean isList;
    boolean isMap;
    /** There are more than these. */
    boolean isCut;

    private Parts() {
    }

    static Parts of(Object value) {
        Parts parts = new Parts();
        boolean isPlain = IS_PLAIN_COLLECTION.get(value.getClass());
        if (value.getClass().isArray()) {
            parts.addArray(value);
        } else if (value instanceof Map && isPlain) {
            parts.addMap((Map<?, ?>) value);
        } else if (value instanceof Collection && isPlain) {
            parts.addItems((Collection<?>) value);
        } else if (!isMachinery(value)) {
            parts.addFields(value);
        }
        return parts;
    }

    /** Through these, all of the application could be reached. */
    private static boolean isMachinery(Object value) {
        return value instanceof ClassLoader || value instanceof Thread || Mirror.is(value, "org.apache.camel.Service")
                || Mirror.is(value, "org.apache.camel.Exchange") || Mirror.is(value, "org.apache.camel.Message")
                || Mirror.is(value, "org.apache.camel.spi.UnitOfWork");
    }

    private String unique(String name) {
        return byName.containsKey(name) ? name + " #" + byName.size() : name;
    }

    private boolean add(String name, Object part) {
        isCut = byName.size() >= MAX_PARTS;
        if (!isCut) {
            byName.put(name, part);
        }
        return !isCut;
    }

    private void addArray(Object array) {
        isList = true;
        for (int at = 0; at < Array.getLength(array) && !isCut; at++) {
            add(String.valueOf(at), Array.get(array, at));
        }
    }

    private void addItems(Collection<?> items) {
        isList = true;
        for (Object item : items) {
            if (!add(String.valueOf(byName.size()), item)) {
                return;
            }
        }
    }

    private void addMap(Map<?, ?> map) {
        isMap = true;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object key = entry.getKey();
            String plain = key == null ? "null" : Values.plainTextOf(key);
            String name = unique(plain == null ? Values.typeOf(key) : plain);
            if (!add(name, entry.getValue())) {
                return;
            }
            if (!name.equals(key)) {
                keys.put(name, key);
            }
        }
    }

    private void addFields(Object owner) {
        for (Field field : Mirror.fieldsOf(owner)) {
            if (!field.isSynthetic()) {
                add(field.getName(), Mirror.read(field, owner));
            }
        }
    }
}
