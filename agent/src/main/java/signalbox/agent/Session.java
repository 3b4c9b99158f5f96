package signalbox.agent;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** One visit of Signalbox's. However it ends, every held exchange goes on and every hook is taken out. */
final class Session {
    /** Signalbox says something every few seconds. Silence is a tunnel that broke, or a Signalbox that hangs. */
    private static final int SILENCE_MS = 20_000;
    private static final int CLOSING_MS = 1500;
    private static final int BREAKPOINTS_MS = 10_000;
    private static final int LAST_WORDS_MS = 500;

    final Outbox outbox = new Outbox();
    final Secrets secrets;
    final Debugger debugger;
    final Tracer tracer;
    final JmsWatch jms;
    final List<Context> contexts = new CopyOnWriteArrayList<>();

    private final Link link;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Map<Long, CountDownLatch> awaited = new ConcurrentHashMap<>();
    private final AtomicLong turns = new AtomicLong();
    private final Thread atExit = new Thread(this::beforeExit, "signalbox-exit");
    private volatile boolean isClosing;

    private Session(Link link, Request welcome) {
        this.link = link;
        secrets = new Secrets(welcome.part("secrets"));
        debugger = new Debugger(this);
        jms = new JmsWatch(this);
        tracer = new Tracer(this, welcome.number("perSecond"));
        tracer.isOn = welcome.flag("isTracing");
        debugger.isAllowed = welcome.flag("isAllowed");
        debugger.expectsBreakpoints = welcome.flag("hasBreakpoints");
    }

    /** Null where Signalbox has gone before its first word. */
    static Session open(Link link) {
        try {
            Session session = new Session(link, link.read());
            link.setPatience(SILENCE_MS);
            session.start();
            return session;
        } catch (IOException | RuntimeException failure) {
            link.close();
            Threads.report(failure);
            return null;
        }
    }

    private void start() {
        Runtime.getRuntime().addShutdownHook(atExit);
        startUntilClosed("writer", () -> outbox.sendUntilClosed(link::write, jms::sendLate));
        startUntilClosed("reader", () -> new Commands(this).obeyAll(link));
    }

    private void startUntilClosed(String name, Threads.Work work) {
        Threads.start(name, () -> {
            Threads.quietly(work);
            close();
            link.close();
        });
    }

    void adopt(Object camel) {
        if (isClosing || contexts.stream().anyMatch(context -> context.camel == camel)) {
            return;
        }
        try {
            Context context = new Context(this, camel);
            contexts.add(context);
            context.refresh(true);
        } catch (Refusal refusal) {
            refuse(refusal.getMessage());
        } catch (RuntimeException | LinkageError failure) {
            Threads.report(failure);
            refuse("The agent does not understand this Camel (" + failure + "). The application is as it was.");
        }
    }

    void refuse(String reason) {
        isClosing = true;
        link.refuse(reason);
        close();
    }

    /** With neither tracing nor breakpoints, nothing of ours is in an exchange's way. */
    boolean wantsHooks() {
        return !isClosing && (tracer.isOn || debugger.isArmed());
    }

    void updateHooks() {
        contexts.forEach(Context::updateHooks);
    }

    boolean isClosed() {
        return isClosing;
    }

    boolean awaitClosed() {
        return await(closed, CLOSING_MS);
    }

    /** Routes that are about to start wait for their breakpoints, where the user has set any. */
    void tellRoutes(boolean areStarting) {
        List<Object> described = new ArrayList<>();
        contexts.forEach(context -> described.add(context.describe()));
        String pid = ManagementFactory.getRuntimeMXBean().getName().replaceFirst("@.*", "");
        // Without its arguments, which may hold secrets.
        String main = System.getProperty("sun.java.command", "").replaceFirst("(?s) .*", "");
        Map<String, Object> message = Json.object("type", "routes", "pid", pid, "main", main, "contexts", described);
        if (areStarting && debugger.isAllowed && debugger.expectsBreakpoints) {
            sayAndAwait(message, BREAKPOINTS_MS);
        } else {
            outbox.say(message);
        }
    }

    void sayAndAwait(Map<String, Object> message, int milliseconds) {
        long turn = turns.incrementAndGet();
        CountDownLatch heard = new CountDownLatch(1);
        awaited.put(turn, heard);
        message.put("turn", turn);
        outbox.say(message);
        if (!isClosing) {
            await(heard, milliseconds);
        }
        awaited.remove(turn);
    }

    void goOn(long turn) {
        CountDownLatch heard = awaited.get(turn);
        if (heard != null) {
            heard.countDown();
        }
    }

    private static boolean await(CountDownLatch latch, int milliseconds) {
        try {
            return latch.await(milliseconds, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Camel's own shutdown would wait for the exchanges that are held. */
    private void beforeExit() {
        debugger.forbid();
        long deadline = System.currentTimeMillis() + LAST_WORDS_MS;
        while (!outbox.isEmpty() && System.currentTimeMillis() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    void close() {
        isClosing = true;
        tracer.isOn = false;
        debugger.forbid();
        awaited.values().forEach(CountDownLatch::countDown);
        contexts.forEach(context -> Threads.quietly(context::leave));
        outbox.close();
        Threads.quietly(() -> Runtime.getRuntime().removeShutdownHook(atExit));
        closed.countDown();
    }
}
