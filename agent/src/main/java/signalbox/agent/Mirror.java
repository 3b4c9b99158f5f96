package signalbox.agent;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reflection. The agent is compiled against no Camel, so that one jar serves them all. */
final class Mirror {
    private static final ClassValue<Shape> SHAPES = new ClassValue<Shape>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return new Shape(type);
        }
    };

    private static final class Shape {
        final Map<String, Field> fields = new LinkedHashMap<>();
        /** Of the class, and of all that it extends and implements. */
        final Map<String, Class<?>> types = new LinkedHashMap<>();
        final Map<String, List<Method>> methods = new ConcurrentHashMap<>();

        Shape(Class<?> type) {
            addTypes(type);
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                addFields(owner);
            }
        }

        private void addTypes(Class<?> type) {
            if (type != null && types.put(type.getName(), type) == null) {
                addTypes(type.getSuperclass());
                Arrays.stream(type.getInterfaces()).forEach(this::addTypes);
            }
        }

        private void addFields(Class<?> owner) {
            try {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && isOpened(field)) {
                        fields.putIfAbsent(field.getName(), field);
                    }
                }
            } catch (LinkageError missingType) {
                Threads.report(missingType);
            }
        }

        List<Method> methodsNamed(String name) {
            List<Method> found = new ArrayList<>();
            for (Class<?> type : types.values()) {
                for (Method method : publicMethodsOf(type)) {
                    if (method.getName().equals(name) && isOpened(method)) {
                        found.add(method);
                    }
                }
            }
            return found;
        }
    }

    private Mirror() {
    }

    private static Method[] publicMethodsOf(Class<?> type) {
        try {
            return type.getMethods();
        } catch (LinkageError missingType) {
            return new Method[0];
        }
    }

    private static boolean isOpened(java.lang.reflect.AccessibleObject member) {
        try {
            member.setAccessible(true);
            return true;
        } catch (RuntimeException closed) {
            return false;
        }
    }

    static boolean is(Object value, String typeName) {
        return value != null && SHAPES.get(value.getClass()).types.containsKey(typeName);
    }

    static Collection<Class<?>> typesOf(Object value) {
        return SHAPES.get(value.getClass()).types.values();
    }

    static Collection<Field> fieldsOf(Object owner) {
        return SHAPES.get(owner.getClass()).fields.values();
    }

    static Field field(Object owner, String name) {
        return owner == null ? null : SHAPES.get(owner.getClass()).fields.get(name);
    }

    /** Null also where there is no such field. */
    static Object get(Object owner, String name) {
        Field field = field(owner, name);
        return field == null ? null : read(field, owner);
    }

    static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
    }

    static Object call(Object target, String name, Object... args) {
        return invoke(require(target.getClass(), name, args), target, args);
    }

    static Object callStatic(Class<?> type, String name, Object... args) {
        return invoke(require(type, name, args), null, args);
    }

    /** For what only some releases have: null where there is no such method, or no target. */
    static Object ask(Object target, String name, Object... args) {
        Method method = target == null ? null : methodFor(target.getClass(), name, args);
        return method == null ? null : invoke(method, target, args);
    }

    static boolean hasMethod(Object target, String name) {
        return methodFor(target.getClass(), name, new Object[0]) != null;
    }

    /** A copy, which is empty for anything but a collection. */
    static List<Object> listOf(Object collection) {
        return collection instanceof Collection ? new ArrayList<>((Collection<?>) collection) : new ArrayList<>();
    }

    /** The class as the loader of another object sees it, or null. */
    static Class<?> classBeside(Object neighbour, String name) {
        try {
            return Class.forName(name, false, neighbour.getClass().getClassLoader());
        } catch (ClassNotFoundException missing) {
            return null;
        }
    }

    private static Method require(Class<?> type, String name, Object[] args) {
        Method method = methodFor(type, name, args);
        if (method == null) {
            throw new IllegalStateException(type.getName() + " has no method " + name);
        }
        return method;
    }

    private static Method methodFor(Class<?> type, String name, Object[] args) {
        Shape shape = SHAPES.get(type);
        List<Method> named = shape.methods.get(name);
        if (named == null) {
            named = shape.methodsNamed(name);
            shape.methods.put(name, named);
        }
        for (Method method : named) {
            if (method.getParameterCount() == args.length && takes(method.getParameterTypes(), args)) {
                return method;
            }
        }
        return null;
    }

    private static boolean takes(Class<?>[] parameters, Object[] args) {
        for (int at = 0; at < args.length; at++) {
            boolean isBoxed = args[at] instanceof Number || args[at] instanceof Boolean;
            boolean fits = parameters[at].isPrimitive() ? isBoxed : args[at] == null || parameters[at].isInstance(args[at]);
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    /** Throws what the method throws, checked or not. */
    static Object invoke(Method method, Object target, Object[] args) {
        try {
            return method.invoke(target, args);
        } catch (InvocationTargetException failure) {
            throw Mirror.<RuntimeException>unchecked(failure.getCause());
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T unchecked(Throwable failure) throws T {
        throw (T) failure;
    }
}
