package signalbox.agent;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes maps, lists, text, numbers and booleans. A map's null values are left out. */
final class Json {
    /** Writes itself, on the thread that sends it. */
    interface Part {
        void writeTo(StringBuilder out);
    }

    private Json() {
    }

    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < namesAndValues.length; at += 2) {
            object.put((String) namesAndValues[at], namesAndValues[at + 1]);
        }
        return object;
    }

    static String text(Object value) {
        StringBuilder out = new StringBuilder();
        write(value, out);
        return out.toString();
    }

    static void write(Object value, StringBuilder out) {
        if (value instanceof Part) {
            ((Part) value).writeTo(out);
        } else if (value instanceof Map) {
            writeMap((Map<?, ?>) value, out);
        } else if (value instanceof Collection) {
            writeList((Collection<?>) value, out);
        } else if (value instanceof String) {
            quote((String) value, out);
        } else {
            out.append(value);
        }
    }

    private static void writeMap(Map<?, ?> map, StringBuilder out) {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            if (entry.getValue() != null) {
                quote((String) entry.getKey(), out.append(separator));
                write(entry.getValue(), out.append(':'));
                separator = ",";
            }
        }
        out.append('}');
    }

    private static void writeList(Collection<?> items, StringBuilder out) {
        String separator = "";
        out.append('[');
        for (Object item : items) {
            write(item, out.append(separator));
            separator = ",";
        }
        out.append(']');
    }

    static void quote(String text, StringBuilder out) {
        out.append('"');
        int plainFrom = 0;
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            // Half of a pair has no UTF-8, so surrogates are escaped too.
            if (character < ' ' || character == '"' || character == '\\' || Character.isSurrogate(character)) {
                out.append(text, plainFrom, at).append(escaped(character));
                plainFrom = at + 1;
            }
        }
        out.append(text, plainFrom, text.length()).append('"');
    }

    private static String escaped(char character) {
        int known = "\"\\\n\r\t".indexOf(character);
        if (known >= 0) {
            return "\\" + "\"\\nrt".charAt(known);
        }
        return "\\u" + Integer.toHexString(0x10000 | character).substring(1);
    }
}
