package signalbox.agent;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** What waits to be sent. Routes only add to it, so they never wait for Signalbox. It is bounded. */
final class Outbox {
    /** In characters, roughly. */
    static final long CAPACITY = 16_000_000;
    /** What a message weighs apart from its texts. */
    static final int OVERHEAD = 200;
    private static final int BATCH = 60_000;
    /** Routes do not wake the sender, which would cost them more than the adding. */
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
    private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    interface Sink {
        void write(CharSequence lines) throws IOException;
    }

    private static final class Item {
        final Object message;
        final long weight;

        Item(Object message, long weight) {
            this.message = message;
            this.weight = weight;
        }
    }

    private final Queue<Item> items = new ConcurrentLinkedQueue<>();
    private final AtomicLong load = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private volatile boolean isClosed;
    private volatile Thread sender;
    private long reported;
    private long reportedAt = System.nanoTime();

    /** For answers and stops, of which there are only as many as the user causes. */
    void say(Object message) {
        add(message, OVERHEAD);
        LockSupport.unpark(sender);
    }

    /** False where it is full. */
    boolean offer(Object message, long weight) {
        if (load.get() + weight > CAPACITY) {
            return false;
        }
        add(message, weight);
        return true;
    }

    private void add(Object message, long weight) {
        if (!isClosed) {
            load.addAndGet(weight);
            items.add(new Item(message, weight));
        }
    }

    /** The other half is kept for the exchanges that are under way, so that traces stay whole. */
    boolean hasRoomForNew() {
        return load.get() < CAPACITY / 2;
    }

    boolean isEmpty() {
        return load.get() == 0;
    }

    void countDropped() {
        dropped.incrementAndGet();
    }

    void close() {
        isClosed = true;
        items.clear();
    }

    void sendUntilClosed(Sink sink, Runnable betweenBatches) throws IOException {
        sender = Thread.currentThread();
        StringBuilder lines = new StringBuilder();
        while (!isClosed) {
            betweenBatches.run();
            if (!sendBatch(sink, lines)) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
        }
    }

    boolean sendBatch(Sink sink, StringBuilder lines) throws IOException {
        reportDropped();
        lines.setLength(0);
        long weight = 0;
        while (lines.length() < BATCH) {
            Item item = items.poll();
            if (item == null) {
                break;
            }
            writeLine(item.message, lines);
            weight += item.weight;
        }
        if (lines.length() > 0) {
            sink.write(lines);
        }
        load.addAndGet(-weight);
        return weight > 0;
    }

    private void writeLine(Object message, StringBuilder lines) {
        int start = lines.length();
        try {
            Json.write(message, lines);
        } catch (RuntimeException | StackOverflowError failure) {
            lines.setLength(start);
            countDropped();
            Threads.report(failure);
        }
        if (lines.length() > start) {
            lines.append('\n');
        }
    }

    private void reportDropped() {
        long count = dropped.get();
        if (count > reported && System.nanoTime() - reportedAt > REPORT_NANOS) {
            reported = count;
            reportedAt = System.nanoTime();
            say(Json.object("type", "dropped", "count", count));
        }
    }
}
