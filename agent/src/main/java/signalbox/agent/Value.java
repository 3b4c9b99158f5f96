package signalbox.agent;

import java.util.Objects;

/** A body or a header as it is shown. */
final class Value {
    static final int MAX_TEXT = 65_536;
    static final Value NULL = new Value("null", "", null);

    final String type;
    final String text;
    /** Null for plain text. Else {@code object}, whose text is JSON, or {@code unread}, whose text says why. */
    final String form;
    /** Of the whole, where the text is only its beginning. */
    long length;
    int digest;
    /** What it was made of, where that cannot change. */
    Object source;
    /** As in src/trace/events.ts. */
    boolean isPlain;
    String exact;

    Value(String type, String text, String form) {
        this.type = type;
        this.form = form;
        boolean isCut = text.length() > MAX_TEXT;
        this.text = isCut ? text.substring(0, MAX_TEXT) : text;
        length = isCut ? text.length() : 0;
        digest = isCut ? text.hashCode() : 0;
    }

    static Value unread(String type, String why) {
        return new Value(type, "(" + why + ")", "unread");
    }

    boolean looksLike(Value other) {
        boolean isAlike = type.equals(other.type) && text.equals(other.text) && isPlain == other.isPlain;
        return isAlike && length == other.length && digest == other.digest && Objects.equals(exact, other.exact);
    }

    Json.Part named(String name, Secrets secrets) {
        return out -> writeTo(name, secrets, false, out);
    }

    /** With {@code mayBeBare}, a String of which there is nothing more to say is only its text. */
    void writeTo(String name, Secrets secrets, boolean mayBeBare, StringBuilder out) {
        boolean isSecret = secrets.isSecretName(name);
        String shown = isSecret ? Secrets.MASK : secrets.masked(text);
        if (mayBeBare && type.equals("String") && length == 0 && shown.equals(text)) {
            Json.quote(text, out);
            return;
        }
        Json.quote(type, out.append("{\"type\":"));
        Json.quote(shown, out.append(",\"text\":"));
        if (form != null && !isSecret) {
            Json.quote(form, out.append(",\"form\":"));
        }
        if (isPlain && !isSecret) {
            out.append(",\"isPlain\":true");
        }
        if (exact != null && !isSecret) {
            Json.quote(exact, out.append(",\"exact\":"));
        }
        if (!shown.equals(text)) {
            out.append(",\"isMasked\":true");
        }
        if (length > 0 && !isSecret) {
            out.append(",\"cut\":{\"length\":").append(length).append(",\"digest\":").append(digest).append('}');
        }
        out.append('}');
    }
}
