package signalbox.agent;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/**
 * Stands in for a step's processor. Whatever the tracer does, the processor is called once, and so is its callback.
 * Only an exchange that the user runs again is led past it.
 */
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
        if (!method.getName().equals("process")) {
            return Mirror.invoke(method, original, args);
        }
        Rerun rerun = tracer.reruns.isEmpty() ? null : tracer.reruns.get(args[0]);
        if (rerun != null && rerun.passesOver(step)) {
            return done(args);
        }
        if (rerun != null && rerun.arriveAt(step, args[0])) {
            return runInside(rerun, args);
        }
        Hop hop = enter(args);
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

    private Object runInside(Rerun rerun, Object[] args) {
        Hop hop = tracer.enter(step, args[0]);
        try {
            rerun.runInside(step, args[0]);
        } catch (Exception failure) {
            Mirror.call(args[0], "setException", failure);
        }
        if (hop != null) {
            leave(hop, null);
        }
        return done(args);
    }

    /** What a processor does once its work is over. */
    private static Object done(Object[] args) {
        if (args.length == 1) {
            return null;
        }
        Mirror.call(args[1], "done", true);
        return true;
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
