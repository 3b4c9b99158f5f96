package signalbox.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final Outbox outbox = new Outbox();
    private final StringBuilder sent = new StringBuilder();

    private void sendAll() throws IOException {
        while (!outbox.isEmpty()) {
            outbox.sendBatch(sent::append, new StringBuilder());
        }
    }

    @Test
    void refusesWhatDoesNotFitUntilItHasBeenSent() throws IOException {
        assertTrue(outbox.offer("first", Outbox.CAPACITY - 1));
        assertFalse(outbox.hasRoomForNew());
        assertFalse(outbox.offer("second", 2));
        sendAll();
        assertTrue(outbox.offer("third", 2));
        sendAll();
        assertEquals("\"first\"\n\"third\"\n", sent.toString());
    }

    @Test
    void leavesOutAllOfAMessageThatCannotBeWritten() throws IOException {
        Json.Part broken = out -> {
            out.append("{\"half\":");
            throw new IllegalStateException();
        };
        outbox.say(broken);
        outbox.say("next");
        sendAll();
        assertTrue(sent.toString().startsWith("\"next\"\n"));
    }
}
