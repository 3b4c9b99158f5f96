package signalbox.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SwapTest {
    private static final class Owner {
        private Object processor = "original";
    }

    private final Owner owner = new Owner();

    @Test
    void putsBackWhatWasThere() {
        Swap swap = Swap.make(owner, "processor", original -> "around " + original);
        assertEquals("around original", owner.processor);
        swap.undo();
        assertEquals("original", owner.processor);
    }

    @Test
    void leavesWhatTheApplicationHasPutThereSince() {
        Swap swap = Swap.make(owner, "processor", original -> "ours");
        owner.processor = "newer";
        swap.undo();
        assertEquals("newer", owner.processor);
    }
}
