package signalbox.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** An exchange's message at one moment. It shares with the one before it whatever has not changed. */
final class Snapshot {
    private static final int MAX_ENTRIES = 500;
    private static final Entry[] NONE = new Entry[0];

    static final Snapshot EMPTY = new Snapshot(Value.NULL, NONE, NONE, NONE);

    private static final class Entry {
        final String name;
        final Value value;

        Entry(String name, Value value) {
            this.name = name;
            this.value = value;
        }
    }

    final Value body;
    private final Entry[] headers;
    private final Entry[] properties;
    private final Entry[] variables;

    private Snapshot(Value body, Entry[] headers, Entry[] properties, Entry[] variables) {
        this.body = body;
        this.headers = headers;
        this.properties = properties;
        this.variables = variables;
    }

    static Snapshot of(Object exchange, Snapshot last) {
        try {
            Value body = Values.of(Exchanges.bodyOf(exchange), last.body);
            Entry[] headers = entriesOf(Exchanges.headersOf(exchange), last.headers);
            Entry[] properties = entriesOf(Exchanges.propertiesOf(exchange), last.properties);
            Entry[] variables = entriesOf(Exchanges.variablesOf(exchange), last.variables);
            boolean isSame = body == last.body && headers == last.headers && properties == last.properties && variables == last.variables;
            return isSame ? last : new Snapshot(body, headers, properties, variables);
        } catch (RuntimeException failure) {
            // Another thread may be changing the exchange.
            Threads.report(failure);
            return new Snapshot(Value.unread("body", "could not be read"), NONE, NONE, NONE);
        }
    }

    private static Entry[] entriesOf(Map<?, ?> map, Entry[] last) {
        if (map.isEmpty()) {
            return NONE;
        }
        List<Entry> entries = new ArrayList<>();
        map.forEach((name, value) -> {
            int at = entries.size();
            if (value != null && at < MAX_ENTRIES) {
                Entry old = at < last.length && last[at].name.equals(name) ? last[at] : null;
                Value shown = Values.of(value, old == null ? Value.NULL : old.value);
                entries.add(old != null && old.value == shown ? old : new Entry(String.valueOf(name), shown));
            }
        });
        Entry[] fresh = entries.toArray(NONE);
        return Arrays.equals(fresh, last) ? last : fresh;
    }

    /** How many characters it holds that the other does not. */
    long weightBeyond(Snapshot other) {
        long weight = body == other.body ? 0 : body.text.length();
        return weight + weightOf(headers, other.headers) + weightOf(properties, other.properties) + weightOf(variables, other.variables);
    }

    private static long weightOf(Entry[] entries, Entry[] others) {
        long weight = 0;
        for (int at = 0; entries != others && at < entries.length; at++) {
            weight += isAt(others, at, entries[at]) ? 1 : entries[at].name.length() + entries[at].value.text.length();
        }
        return weight;
    }

    private static boolean isAt(Entry[] entries, int at, Entry entry) {
        return at < entries.length && entries[at] == entry;
    }

    /** As further fields of a JSON object. An entry that is as it was, in the same place, is written as 0. */
    void writeChanges(Snapshot sent, Secrets secrets, StringBuilder out) {
        if (body != sent.body) {
            body.writeTo("", secrets, true, out.append(",\"body\":"));
        }
        writeEntries("headers", headers, sent.headers, secrets, out);
        writeEntries("properties", properties, sent.properties, secrets, out);
        writeEntries("variables", variables, sent.variables, secrets, out);
    }

    private static void writeEntries(String scope, Entry[] entries, Entry[] sent, Secrets secrets, StringBuilder out) {
        if (entries == sent) {
            return;
        }
        out.append(",\"").append(scope).append("\":[");
        for (int at = 0; at < entries.length; at++) {
            out.append(at == 0 ? "" : ",");
            if (isAt(sent, at, entries[at])) {
                out.append('0');
            } else {
                Json.quote(entries[at].name, out.append('['));
                entries[at].value.writeTo(entries[at].name, secrets, true, out.append(','));
                out.append(']');
            }
        }
        out.append(']');
    }
}
