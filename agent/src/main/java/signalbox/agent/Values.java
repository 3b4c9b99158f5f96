package signalbox.agent;

import java.io.File;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.UUID;

/** Shows any value without using it up, and without running the application's code. */
final class Values {
    private static final ClassValue<String> NAMES = new ClassValue<String>() {
        @Override
        protected String computeValue(Class<?> type) {
            return type.getTypeName().replaceAll("\\$\\$.*|.*\\.", "");
        }
    };

    private Values() {
    }

    static String typeOf(Object value) {
        return NAMES.get(value.getClass());
    }

    /** Gives {@code last} where the value looks as it did. */
    static Value of(Object value, Value last) {
        if (value == null) {
            return Value.NULL;
        }
        if (value == last.source) {
            return last;
        }
        Value shown = show(value);
        return shown.source == null && shown.looksLike(last) ? last : shown;
    }

    private static Value show(Object value) {
        if (value instanceof Value) {
            return (Value) value;
        }
        String plain = plainTextOf(value);
        if (plain != null) {
            Value shown = new Value(typeOf(value), plain, null);
            boolean isFixed = value instanceof String || value instanceof Integer || value instanceof Long || value instanceof Boolean;
            shown.source = isFixed && shown.length == 0 ? value : null;
            shown.exact = value instanceof Date ? String.valueOf(((Date) value).getTime()) : null;
            return shown;
        }
        if (value instanceof byte[]) {
            return Contents.ofBytes("byte[]", (byte[]) value, ((byte[]) value).length);
        }
        Value content = Contents.of(value);
        return content == null ? ObjectText.of(value) : content;
    }

    /** Null for what has parts. Only the JDK's own toString is called. */
    static String plainTextOf(Object value) {
        if (value instanceof String) {
            return (String) value;
        }
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        if (value instanceof Throwable) {
            return value.getClass().getName() + ": " + Failures.messageOf((Throwable) value);
        }
        if (value.getClass().getClassLoader() == null || Walk.isOfJdk(value)) {
            return isScalar(value) ? value.toString() : null;
        }
        return JmsMessages.isDestination(value) ? JmsMessages.nameOf(value) : null;
    }

    private static boolean isScalar(Object value) {
        boolean isBasic = value instanceof Number || value instanceof Boolean || value instanceof Character
                || value instanceof CharSequence;
        boolean isTime = value instanceof Date || value instanceof TemporalAccessor || value instanceof TemporalAmount;
        boolean isPlace = value instanceof URI || value instanceof URL || value instanceof File || value instanceof Path;
        return isBasic || isTime || isPlace || value instanceof UUID || value instanceof Class || value instanceof Locale
                || value instanceof Currency;
    }
}
