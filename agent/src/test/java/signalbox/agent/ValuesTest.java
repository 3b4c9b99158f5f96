package signalbox.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValuesTest {
    /** Any call of its code fails the test. */
    private static final class Touchy extends java.util.AbstractList<String> {
        private final long id = 9_007_199_254_740_993L;
        private Touchy self;

        @Override
        public Iterator<String> iterator() {
            throw new AssertionError("iterator");
        }

        @Override
        public String get(int at) {
            throw new AssertionError("get");
        }

        @Override
        public int size() {
            throw new AssertionError("size");
        }

        @Override
        public String toString() {
            throw new AssertionError("toString");
        }
    }

    private static Value shown(Object value) {
        return Values.of(value, Value.NULL);
    }

    @Test
    void showsFieldsWithoutRunningCodeAndEndsAtACycle() {
        Touchy touchy = new Touchy();
        touchy.self = touchy;
        assertEquals("{\"id\":9007199254740993,\"self\":\"ValuesTest$Touchy\u2026\"}", shown(touchy).text);
    }

    @Test
    void leavesAStreamWhereItWas() throws IOException {
        ByteArrayInputStream stream = new ByteArrayInputStream("abc".getBytes(StandardCharsets.UTF_8));
        assertEquals("abc", shown(stream).text);
        assertEquals("unread", shown(new java.io.BufferedInputStream(stream)).form);
        assertEquals('a', stream.read());
    }

    @Test
    void leavesAnIteratorWhereItWas() {
        Iterator<Integer> numbers = Arrays.asList(1, 2).iterator();
        assertEquals("unread", shown(numbers).form);
        assertEquals(1, numbers.next());
    }

    @Test
    void cutsLongTextAndStillTellsAChangeAtItsEnd() {
        String start = String.join("", Collections.nCopies(Value.MAX_TEXT, "x"));
        Value value = shown(start + "a");
        assertEquals(Value.MAX_TEXT, value.text.length());
        assertEquals(Value.MAX_TEXT + 1, value.length);
        assertFalse(value.looksLike(shown(start + "b")));
    }

    @Test
    void showsBytesAsTextOnlyWhereTheyAreText() {
        assertEquals("00 ff", shown(new byte[] {0, -1}).text);
        byte[] cutInACharacter = ("x" + String.join("", Collections.nCopies(Value.MAX_TEXT, "\u00e9"))).getBytes(StandardCharsets.UTF_8);
        assertTrue(shown(cutInACharacter).text.endsWith("\u00e9"));
    }

    @Test
    void boundsAHugeCollection() {
        List<Object> huge = Collections.nCopies(1_000_000, Collections.nCopies(1_000_000, "item"));
        assertTrue(shown(huge).text.length() < 10_000);
    }

    private static Object remade(String type, String text) {
        return new Remaker(null).make(new Request(Json.object("type", type, "text", text)), null);
    }

    @Test
    void givesAnEditTheTypeThatItHad() {
        assertEquals(7, remade("Integer", "7"));
        assertEquals(new BigDecimal("1.10"), remade("BigDecimal", "1.10"));
        assertEquals("\"seven\" is no Integer.", assertThrows(Refusal.class, () -> remade("Integer", "seven")).getMessage());
    }

    @Test
    void callsPlainOnlyWhatItsJsonGivesBack() {
        assertTrue(shown(Collections.singletonMap("a", Arrays.asList(1, 5_000_000_000L, 1.5, "x", null, true))).isPlain);
        assertFalse(shown(Collections.singletonMap("a", 1L)).isPlain);
        assertFalse(shown(Collections.singletonMap(1, "a")).isPlain);
        assertFalse(shown(Collections.singletonList(new BigDecimal("1.10"))).isPlain);
        assertFalse(shown(Collections.singleton("a")).isPlain);
    }

    @Test
    void changesAPartOfACollectionThatCannotBeChangedInACopy() {
        Object whole = Collections.singletonMap("sizes", Collections.unmodifiableList(Arrays.asList(38, 40)));
        Object changed = new PartChange(old -> 41).applyTo(whole, Arrays.asList("sizes", "1"));
        assertEquals(Collections.singletonMap("sizes", Arrays.asList(38, 41)), changed);
        assertEquals(Collections.singletonMap("sizes", Arrays.asList(38, 40)), whole);
    }
}
