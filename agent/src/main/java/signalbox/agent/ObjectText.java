package signalbox.agent;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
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
    /** Jackson would read the same value back from the text. */
    private boolean isPlain = true;

    private ObjectText() {
    }

    static Value of(Object value) {
        ObjectText text = new ObjectText();
        text.write(value);
        Value shown = new Value(Values.typeOf(value), text.out.toString(), "object");
        shown.isPlain = text.isPlain;
        return shown;
    }

    private static boolean isAsInJson(Object value) {
        if (value instanceof Long) {
            return (Long) value != ((Long) value).intValue();
        }
        if (value instanceof Double) {
            return !((Double) value).isNaN() && !((Double) value).isInfinite();
        }
        boolean isShortText = value instanceof String && ((String) value).length() <= MAX_FIELD;
        return value == null || isShortText || value instanceof Integer || value instanceof Boolean;
    }

    private void write(Object value) {
        String plain = value == null ? "null" : Values.plainTextOf(value);
        isPlain &= plain == null ? value instanceof Map || value instanceof List : isAsInJson(value);
        if (value == null || value instanceof Boolean || value instanceof Number && isJsonNumber(plain)) {
            out.append(plain);
        } else if (plain != null) {
            Json.quote(plain.length() > MAX_FIELD ? plain.substring(0, MAX_FIELD) + MORE : plain, out);
        } else if (isOpaque(value) || open.size() >= MAX_DEPTH || !open.add(value)) {
            isPlain = false;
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
        isPlain &= !isCut && (parts.isList || parts.isMap) && parts.keys.isEmpty();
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
