package signalbox.agent;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import org.w3c.dom.Node;

/** Bytes, streams, files and XML. A stream is shown only where its bytes lie in memory, and it is never read. */
final class Contents {
    private static final int MAX_HEX = Value.MAX_TEXT / 3;
    /** The most that a cut can leave of a character. */
    private static final int TAIL = 3;

    private Contents() {
    }

    /** Null for any other value. */
    static Value of(Object value) {
        String type = Values.typeOf(value);
        if (value instanceof Node) {
            return new Value(type, XmlText.of((Node) value), null);
        }
        if (Mirror.is(value, "org.apache.camel.component.file.GenericFile")) {
            return ofFile(type, value);
        }
        if (!isStream(value)) {
            return null;
        }
        Object inner = Mirror.get(value, "bais");
        Object stream = inner == null ? value : inner;
        if (stream instanceof ByteArrayInputStream) {
            return ofMemory(type, stream);
        }
        Object text = Mirror.get(value, value instanceof Reader ? "str" : "text");
        return text instanceof String ? new Value(type, (String) text, null) : Value.unread(type, "a stream, which is left unread");
    }

    static boolean isStream(Object value) {
        return value instanceof InputStream || value instanceof Reader || value instanceof Iterator
                || Mirror.is(value, "javax.xml.transform.Source") || Mirror.is(value, "org.apache.camel.StreamCache")
                || Mirror.is(value, "java.util.stream.BaseStream");
    }

    private static Value ofMemory(String type, Object stream) {
        int start = (Integer) Mirror.get(stream, "mark");
        int end = (Integer) Mirror.get(stream, "count");
        byte[] bytes = Arrays.copyOfRange((byte[]) Mirror.get(stream, "buf"), start, Math.min(end, start + Value.MAX_TEXT));
        return ofBytes(type, bytes, end - start);
    }

    private static Value ofFile(String type, Object genericFile) {
        Object file = Mirror.get(genericFile, "file");
        if (!(file instanceof File) || !((File) file).isFile()) {
            return Value.unread(type, "the file " + Mirror.get(genericFile, "fileName"));
        }
        long length = ((File) file).length();
        byte[] bytes = new byte[(int) Math.min(length, Value.MAX_TEXT)];
        try (java.io.DataInputStream input = new java.io.DataInputStream(new FileInputStream((File) file))) {
            input.readFully(bytes);
        } catch (IOException gone) {
            return Value.unread(type, "the file " + Mirror.get(genericFile, "fileName"));
        }
        Value shown = ofBytes(type, bytes, length);
        shown.source = genericFile;
        return shown;
    }

    /** As text where it is UTF-8, and else in hex. */
    static Value ofBytes(String type, byte[] bytes, long wholeLength) {
        int count = Math.min(bytes.length, Value.MAX_TEXT);
        String text = textOf(bytes, count, count < wholeLength ? TAIL : 0);
        Value shown = new Value(type, text == null ? hexOf(bytes) : text, text == null ? "hex" : null);
        if (wholeLength > (text == null ? MAX_HEX : count)) {
            shown.length = wholeLength;
            shown.digest = Arrays.hashCode(bytes);
        }
        return shown;
    }

    private static String textOf(byte[] bytes, int count, int mayLose) {
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, count)).toString();
            return text.indexOf(0) < 0 ? text : null;
        } catch (CharacterCodingException noText) {
            return mayLose == 0 ? null : textOf(bytes, count - 1, mayLose - 1);
        }
    }

    private static String hexOf(byte[] bytes) {
        StringBuilder hex = new StringBuilder();
        for (int at = 0; at < Math.min(bytes.length, MAX_HEX); at++) {
            hex.append(at == 0 ? "" : " ").append(Integer.toHexString(0x100 | bytes[at] & 0xff), 1, 3);
        }
        return hex.toString();
    }
}
