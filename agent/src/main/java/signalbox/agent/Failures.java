package signalbox.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Exceptions, as Signalbox shows them. */
final class Failures {
    /** What one weighs in the outbox. */
    static final int WEIGHT = 10_000;
    private static final int MAX_CAUSES = 8;
    private static final int MAX_FRAMES = 60;
    private static final int MAX_MESSAGE = 4000;

    private Failures() {
    }

    /** The failure, and then its causes. */
    static List<Throwable> chainOf(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable cause = failure; cause != null && chain.size() < MAX_CAUSES; cause = cause.getCause()) {
            chain.add(cause);
        }
        return chain;
    }

    static Json.Part describe(Throwable failure, Secrets secrets) {
        return out -> {
            List<Object> chain = new ArrayList<>();
            for (Throwable cause : chainOf(failure)) {
                String message = secrets.masked(messageOf(cause));
                chain.add(Json.object("type", cause.getClass().getName(), "message", message, "frames", framesOf(cause)));
            }
            Json.write(chain, out);
        };
    }

    private static List<Object> framesOf(Throwable failure) {
        List<Object> frames = new ArrayList<>();
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (frames.size() < MAX_FRAMES && !frame.getClassName().startsWith("signalbox.agent.")) {
                frames.add(Json.object("type", frame.getClassName(), "method", frame.getMethodName(),
                        "file", frame.getFileName(), "line", frame.getLineNumber()));
            }
        }
        return frames;
    }

    static String messageOf(Throwable failure) {
        String message = Objects.toString(failure.getMessage(), "");
        return message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "\u2026" : message;
    }

    /** In one text, with the innermost cause where that adds to it. */
    static String reasonOf(Throwable failure) {
        List<Throwable> chain = chainOf(failure);
        String outer = messageOf(failure).isEmpty() ? failure.getClass().getName() : messageOf(failure);
        String inner = messageOf(chain.get(chain.size() - 1));
        return outer.contains(inner) ? outer : outer + ": " + inner;
    }
}
