package signalbox.agent;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.w3c.dom.Document;

/** Makes a value from its type and its text, as the user or a trace gives them. What does not fit its type is refused. */
final class Remaker {
    private static final Map<String, Function<String, Object>> READERS = new LinkedHashMap<>();

    static {
        READERS.put("null", text -> text.isEmpty() ? null : text);
        READERS.put("String", text -> text);
        READERS.put("Integer", Integer::valueOf);
        READERS.put("Long", Long::valueOf);
        READERS.put("Short", Short::valueOf);
        READERS.put("Byte", Byte::valueOf);
        READERS.put("Double", Double::valueOf);
        READERS.put("Float", Float::valueOf);
        READERS.put("BigDecimal", BigDecimal::new);
        READERS.put("BigInteger", BigInteger::new);
        READERS.put("UUID", UUID::fromString);
        READERS.put("Boolean", text -> Boolean.valueOf(matching("true|false", text)));
        READERS.put("Character", text -> matching("(?s).", text).charAt(0));
    }

    private final Context context;

    Remaker(Context context) {
        this.context = context;
    }

    private static String matching(String pattern, String text) {
        if (!text.matches(pattern)) {
            throw new IllegalArgumentException(text);
        }
        return text;
    }

    /** {@code old} is the value whose place it takes, or null. */
    Object make(Request value, Object old) {
        if (value.has("parts")) {
            return collectionOf(value);
        }
        String type = value.text("type");
        String text = value.text("text");
        try {
            return READERS.containsKey(type) ? READERS.get(type).apply(text) : otherOf(value, old);
        } catch (IllegalArgumentException notThatType) {
            throw new Refusal("\"" + text.substring(0, Math.min(text.length(), 40)) + "\" is no " + type + ".");
        }
    }

    private Object collectionOf(Request value) {
        Map<String, Object> parts = new LinkedHashMap<>();
        value.entries("parts").forEach((name, part) -> parts.put(name, make(part, null)));
        return value.flag("isList") ? new ArrayList<>(parts.values()) : parts;
    }

    private Object otherOf(Request value, Object old) {
        String type = value.text("type");
        String text = value.text("text");
        if (type.equals("byte[]")) {
            return bytesOf(value);
        }
        if (type.equals("Date") && value.has("exact")) {
            return new Date(Long.parseLong(value.text("exact")));
        }
        if (type.matches(".*(Stream|Cache).*")) {
            return streamOf(bytesOf(value), type.contains("Cache"));
        }
        if (type.matches("(Deferred)?(Document|Element)\\w*Impl")) {
            Document document = (Document) converted(Document.class, text);
            return type.contains("Document") ? document : document.getDocumentElement();
        }
        // Camel takes a destination by its name, and a file's content as text.
        if (type.matches("ActiveMQ\\w*(Queue|Topic)") || old != null && Contents.of(old) != null) {
            return text;
        }
        return old == null || old instanceof Throwable ? exceptionOf(type, text) : likeOld(old, text);
    }

    private static byte[] bytesOf(Request value) {
        String text = value.text("text");
        if (!"hex".equals(value.text("form"))) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
        String[] pairs = text.trim().split("\\s+");
        byte[] bytes = new byte[pairs.length];
        for (int at = 0; at < pairs.length; at++) {
            bytes[at] = (byte) Integer.parseInt(matching("\\p{XDigit}{2}", pairs[at]), 16);
        }
        return bytes;
    }

    private Object streamOf(byte[] bytes, boolean isCached) {
        Object stream = new ByteArrayInputStream(bytes);
        return isCached ? converted(Mirror.classBeside(context.camel, "org.apache.camel.StreamCache"), stream) : stream;
    }

    private Object likeOld(Object old, String text) {
        Class<?> type = old instanceof Enum ? ((Enum<?>) old).getDeclaringClass() : old.getClass();
        if (type.isEnum()) {
            return Mirror.callStatic(Enum.class, "valueOf", type, text);
        }
        boolean isTime = type.getName().startsWith("java.time.");
        try {
            return isTime ? Mirror.callStatic(type, "parse", text) : converted(type, text);
        } catch (DateTimeException | IllegalStateException unreadable) {
            throw new IllegalArgumentException(unreadable);
        }
    }

    private Object converted(Class<?> type, Object value) {
        Object result = Mirror.call(Mirror.call(context.camel, "getTypeConverter"), "tryConvertTo", type, value);
        if (result == null) {
            throw new IllegalArgumentException(type.getName());
        }
        return result;
    }

    /** Its text is its class and its message. */
    private Object exceptionOf(String type, String text) {
        List<String> parts = Arrays.asList(text.split(": ", 2));
        try {
            Class<?> named = Class.forName(parts.get(0), false, context.classLoader());
            return named.asSubclass(Throwable.class).getConstructor(String.class).newInstance(parts.get(parts.size() - 1));
        } catch (ReflectiveOperationException | ClassCastException cannot) {
            throw new Refusal("The agent cannot make a " + type + " from text. Remove it, or give it another type.");
        }
    }
}
