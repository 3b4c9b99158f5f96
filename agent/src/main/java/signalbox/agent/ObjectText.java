package signalbox.agent;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** The first levels of an object as JSON, for a trace. What is left out shows as an ellipsis. */
final class ObjectText {
    private static final int MAX_DEPTH = 5;
    private static final int MAX_LENGTH = 8000;
    private static final int MAX_FIELD = 1000;
    private static final String MORE = "\u2026";

    private final StringBuilder out = new StringBuilder();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private ObjectText() {
    }

    static String of(Object value) {
        ObjectText text = new ObjectText();
        text.write(value);
        return text.out.toString();
    }

    private void write(Object value) {
        String plain = value == null ? "null" : Values.plainTextOf(value);
        if (value == null || value instanceof Boolean || value instanceof Number && isJsonNumber(plain)) {
            out.append(plain);
        } else if (plain != null) {
            Json.quote(plain.length() > MAX_FIELD ? plain.substring(0, MAX_FIELD) + MORE : plain, out);
        } else if (isOpaque(value) || open.size() >= MAX_DEPTH || !open.add(value)) {
            Json.quote(Values.typeOf(value) + MORE, out);
        } else {
            writeParts(Parts.of(value));
            open.remove(value);
        }
    }

    /** Bytes and characters are how keys and passwords are kept. */
    private static boolean isOpaque(Object value) {
        return value instanceof byte[] || value instanceof char[] || Contents.isStream(value);
    }

    private static boolean isJsonNumber(String text) {
        return text != null && Character.isDigit(text.charAt(text.length() - 1));
    }

    private void writeParts(Parts parts) {
        boolean isCut = parts.isCut;
        String separator = "";
        out.append(parts.isList ? '[' : '{');
        for (Map.Entry<String, Object> part : parts.byName.entrySet()) {
            if (out.length() > MAX_LENGTH) {
                isCut = true;
                break;
            }
            writePart(separator, parts.isList ? null : part.getKey(), part.getValue());
            separator = ",";
        }
        if (isCut) {
            writePart(separator, parts.isList ? null : MORE, MORE);
        }
        out.append(parts.isList ? ']' : '}');
    }

    private void writePart(String separator, String name, Object value) {
        out.append(separator);
        if (name != null) {
            Json.quote(name, out);
            out.append(':');
        }
        write(value);
    }
}
