package signalbox.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void readsAnyTextThatItWrites() {
        java.util.Random random = new java.util.Random(1);
        for (int round = 0; round < 2000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12), 0, round % 2 == 0 ? 128 : 65_536).forEach(code -> text.append((char) code));
            String sent = new String(Json.text(text.toString()).getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
            assertEquals(text.toString(), JsonReader.read(sent));
            assertFalse(sent.contains("\n"));
        }
    }

    @Test
    void readsWhatJavaScriptWrites() {
        Request request = Request.parse("{\"a\":[{\"b\":-12},{}],\"c\":true,\"d\":null,\"e\":\"\\u00e9\\n\\\\\"}");
        assertEquals(-12, request.parts("a").get(0).number("b"));
        assertTrue(request.flag("c"));
        assertNull(request.part("d"));
        assertEquals("\u00e9\n\\", request.text("e"));
    }

    @Test
    void refusesTextThatEndsTooSoon() {
        for (String text : Arrays.asList("{", "[1,", "\"a", "{\"a\":")) {
            assertThrows(RuntimeException.class, () -> JsonReader.read(text));
        }
    }
}
