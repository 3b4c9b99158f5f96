package signalbox.agent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what Signalbox writes with JSON.stringify: no white space, and whole numbers only. */
final class JsonReader {
    private final String text;
    private int at;

    private JsonReader(String text) {
        this.text = text;
    }

    static Object read(String text) {
        return new JsonReader(text).value();
    }

    private Object value() {
        if (skip("{")) {
            return object();
        }
        if (skip("[")) {
            return list();
        }
        if (skip("\"")) {
            return string();
        }
        if (skip("true")) {
            return true;
        }
        if (skip("false")) {
            return false;
        }
        return skip("null") ? null : number();
    }

    private Map<String, Object> object() {
        Map<String, Object> object = new LinkedHashMap<>();
        while (!skip("}")) {
            skip(",");
            String name = (String) value();
            skip(":");
            object.put(name, value());
        }
        return object;
    }

    private List<Object> list() {
        List<Object> list = new ArrayList<>();
        while (!skip("]")) {
            skip(",");
            list.add(value());
        }
        return list;
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        while (!skip("\"")) {
            string.append(skip("\\") ? escape() : text.charAt(at++));
        }
        return string.toString();
    }

    private char escape() {
        char letter = text.charAt(at++);
        if (letter == 'u') {
            at += 4;
            return (char) Integer.parseInt(text.substring(at - 4, at), 16);
        }
        int known = "bfnrt".indexOf(letter);
        return known < 0 ? letter : "\b\f\n\r\t".charAt(known);
    }

    private Object number() {
        int start = at;
        skip("-");
        while (at < text.length() && Character.isDigit(text.charAt(at))) {
            at++;
        }
        return Long.valueOf(text.substring(start, at));
    }

    private boolean skip(String expected) {
        boolean isThere = text.startsWith(expected, at);
        if (isThere) {
            at += expected.length();
        }
        return isThere;
    }
}
