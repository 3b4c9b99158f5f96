package signalbox.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** An exchange that waits for the user. What is asked of it runs on its own thread, in its transaction. */
final class Held {
    private static final Runnable RELEASE = () -> { };
    private static final int CHECK_MS = 100;

    final long id;
    final Hop hop;
    /** Where nothing but the user's step has stopped it. */
    final Stepping stepping;

    private final Session session;
    private final Throwable failure;
    private final Object exchange;
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private volatile boolean isOver;

    Held(Session session, long id, Hop hop, Throwable failure, Stepping stepping) {
        this.stepping = stepping;
        this.session = session;
        this.id = id;
        this.hop = hop;
        this.failure = failure;
        exchange = hop.trace.exchange;
    }

    void waitForUser() {
        try {
            publish();
            for (Runnable task = work.take(); task != RELEASE; task = work.take()) {
                task.run();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            isOver = true;
        }
    }

    void release() {
        work.add(RELEASE);
    }

    private void publish() {
        Snapshot snapshot = Snapshot.of(exchange, Snapshot.EMPTY);
        Json.Part message = out -> {
            snapshot.writeChanges(Snapshot.EMPTY, session.secrets, out.append("{\"trace\":").append(hop.trace.id));
            out.append('}');
        };
        Journey journey = hop.trace.journey;
        Stepping last = journey.stepping;
        session.outbox.say(Json.object(
                "type", "stopped",
                "stop", id,
                "step", hop.step.key,
                "message", message,
                "error", failure == null ? null : Failures.describe(failure, session.secrets),
                "isStep", stepping != null,
                "requesterWaitsUntil", journey.requesterWaitsUntil,
                "stepping", last == null || last.isOver ? null : last.id));
    }

    private <T> T onItsThread(Callable<T> task) throws Exception {
        FutureTask<T> future = new FutureTask<>(task);
        work.add(future);
        while (true) {
            try {
                return future.get(CHECK_MS, TimeUnit.MILLISECONDS);
            } catch (ExecutionException failed) {
                throw new Refusal(Failures.reasonOf(failed.getCause()));
            } catch (java.util.concurrent.TimeoutException notYet) {
                if (isOver && !future.isDone()) {
                    throw new Refusal("That exchange is no longer stopped.");
                }
            }
        }
    }

    Object evaluate(String text) throws Exception {
        Value value = onItsThread(() -> Values.of(Simple.evaluate(text, hop), Value.NULL));
        boolean isVerdict = value.type.equals("Boolean");
        List<String> words = Arrays.asList(text.split("[^\\w-]+"));
        String secret = isVerdict ? "" : words.stream().filter(session.secrets::isSecretName).findFirst().orElse("");
        return value.named(secret, session.secrets);
    }

    void change(Request request) throws Exception {
        String scope = request.text("scope");
        String name = request.text("name");
        Request value = request.part("value");
        List<String> path = request.texts("path");
        Function<Object, Object> replacement = value == null ? null : old -> remade(value, old, name, path);
        onItsThread(() -> {
            Object old = Exchanges.valueOf(exchange, scope, name);
            if (path.isEmpty()) {
                Exchanges.set(exchange, scope, name, value == null ? null : replacement.apply(old));
            } else {
                Exchanges.set(exchange, scope, name, new PartChange(replacement).applyTo(old, path));
            }
            publish();
            return null;
        });
    }

    private Object remade(Request value, Object old, String name, List<String> path) {
        String text = Values.of(old, Value.NULL).text;
        boolean isSecret = session.secrets.isSecretName(path.isEmpty() ? name : path.get(path.size() - 1));
        if (value.text("text").contains(Secrets.MASK) && (isSecret || !session.secrets.masked(text).equals(text))) {
            throw new Refusal("A secret in that value is masked, and would be lost. Replace every *** in it first.");
        }
        return new Remaker(hop.step.context).make(value, old);
    }

    /** The parts of what lies at the end of a path of names. */
    Object inspect(Request request) throws Exception {
        return onItsThread(() -> {
            requirePublic(request.text("name"));
            Object value = Exchanges.valueOf(exchange, request.text("scope"), request.text("name"));
            for (String name : request.texts("path")) {
                requirePublic(name);
                value = value == null ? null : Parts.of(value).byName.get(name);
            }
            return describeParts(value);
        });
    }

    private void requirePublic(String name) {
        if (session.secrets.isSecretName(name)) {
            throw new Refusal(name + " is a secret, and is not shown.");
        }
    }

    private List<Object> describeParts(Object value) {
        List<Object> described = new ArrayList<>();
        if (value == null) {
            return described;
        }
        Parts parts = Parts.of(value);
        parts.byName.forEach((name, part) -> described.add(Arrays.asList(name, Values.of(part, Value.NULL).named(name, session.secrets))));
        if (parts.isCut) {
            Value rest = Value.unread("", "only the first " + Parts.MAX_PARTS + " are shown");
            described.add(Arrays.asList("\u2026", rest.named("", session.secrets)));
        }
        return described;
    }
}
