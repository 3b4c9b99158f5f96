package signalbox.agent;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/** Stands in for a step's processor. Whatever the tracer does, the processor is called once, and so is its callback. */
final class StepHook implements InvocationHandler {
    private final Object original;
    private final Step step;
    private final Tracer tracer;
    private final Constructor<?> callbacks;

    private StepHook(Object original, Step step, Tracer tracer) throws NoSuchMethodException {
        this.original = original;
        this.step = step;
        this.tracer = tracer;
        Class<?> callback = Mirror.classBeside(step.context.camel, "org.apache.camel.AsyncCallback");
        callbacks = Proxies.listening(callback, (method, args) -> null).getClass().getConstructor(InvocationHandler.class);
        callbacks.setAccessible(true);
    }

    static Object around(Object original, Step step, Tracer tracer) {
        try {
            return Proxies.inPlaceOf(original, new StepHook(original, step, tracer));
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] args) {
        Hop hop = method.getName().equals("process") ? enter(args) : null;
        if (hop == null) {
            return Mirror.invoke(method, original, args);
        }
        try {
            Object isSync = Mirror.invoke(method, original, args);
            if (args.length == 1) {
                leave(hop, null);
            }
            return isSync;
        } catch (Throwable thrown) {
            leave(hop, thrown);
            throw thrown;
        }
    }

    /** Puts our callback into the arguments. */
    private Hop enter(Object[] args) {
        try {
            Hop hop = tracer.enter(step, args[0]);
            if (hop != null && args.length == 2) {
                args[1] = callbackFor(hop, args[1]);
            }
            return hop;
        } catch (Throwable failure) {
            Threads.report(failure);
            return null;
        }
    }

    private Object callbackFor(Hop hop, Object callback) throws ReflectiveOperationException {
        InvocationHandler handler = (proxy, method, args) -> {
            if (method.getDeclaringClass() != Object.class) {
                leave(hop, null);
            }
            return Mirror.invoke(method, callback, args);
        };
        return callbacks.newInstance(handler);
    }

    private void leave(Hop hop, Throwable thrown) {
        try {
            tracer.leave(hop, thrown);
        } catch (Throwable failure) {
            Threads.report(failure);
        }
    }
}
