package signalbox.agent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of Signalbox's messages, or a part of one. */
final class Request {
    private final Map<?, ?> fields;

    Request(Object fields) {
        this.fields = (Map<?, ?>) fields;
    }

    static Request parse(String line) {
        return new Request(JsonReader.read(line));
    }

    String text(String name) {
        return (String) fields.get(name);
    }

    long number(String name) {
        return (Long) fields.get(name);
    }

    boolean flag(String name) {
        return Boolean.TRUE.equals(fields.get(name));
    }

    boolean has(String name) {
        return fields.get(name) != null;
    }

    /** Of a list of pairs, each a name and a value. */
    Map<String, Request> entries(String name) {
        Map<String, Request> entries = new LinkedHashMap<>();
        for (Object entry : Mirror.listOf(fields.get(name))) {
            List<?> pair = (List<?>) entry;
            entries.put((String) pair.get(0), new Request(pair.get(1)));
        }
        return entries;
    }

    Request part(String name) {
        return fields.get(name) == null ? null : new Request(fields.get(name));
    }

    List<Request> parts(String name) {
        List<Request> parts = new ArrayList<>();
        Mirror.listOf(fields.get(name)).forEach(part -> parts.add(new Request(part)));
        return parts;
    }

    List<String> texts(String name) {
        List<String> texts = new ArrayList<>();
        Mirror.listOf(fields.get(name)).forEach(text -> texts.add((String) text));
        return texts;
    }
}
