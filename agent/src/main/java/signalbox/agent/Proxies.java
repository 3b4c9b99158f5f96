package signalbox.agent;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;

/** Implements Camel's interfaces without knowing them. */
final class Proxies {
    interface Listener {
        /** Null stands for the default of what the method returns. */
        Object hear(String method, Object[] args);
    }

    private Proxies() {
    }

    /** Nothing that the listener throws reaches Camel. */
    static Object listening(Class<?> type, Listener listener) {
        InvocationHandler handler = (proxy, method, args) -> {
            if (method.getDeclaringClass() == Object.class) {
                return asObject(proxy, method.getName(), args);
            }
            Object answer = null;
            try {
                answer = listener.hear(method.getName(), args);
            } catch (Throwable failure) {
                Threads.report(failure);
            }
            return answer == null ? defaultOf(method.getReturnType()) : answer;
        };
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    /** With all public interfaces of the original, since Camel asks what a processor is. */
    static Object inPlaceOf(Object original, InvocationHandler handler) {
        Class<?>[] interfaces = Mirror.typesOf(original).stream()
                .filter(type -> type.isInterface() && Modifier.isPublic(type.getModifiers()))
                .toArray(Class<?>[]::new);
        return Proxy.newProxyInstance(original.getClass().getClassLoader(), interfaces, handler);
    }

    private static Object asObject(Object proxy, String method, Object[] args) {
        if (method.equals("equals")) {
            return proxy == args[0];
        }
        return method.equals("hashCode") ? (Object) System.identityHashCode(proxy) : "Signalbox";
    }

    private static Object defaultOf(Class<?> type) {
        return type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
    }
}
