package signalbox.agent;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** Lines of JSON on loopback. Nothing is said or obeyed before the other side has given the token. */
final class Link implements Closeable {
    private static final int GREETING_MS = 15_000;
    private static final int FAREWELL_MS = 500;
    private static final int BUFFER = 65_536;

    private final Socket socket;
    private final BufferedReader input;
    private final Writer output;

    private Link(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(GREETING_MS);
        input = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        output = new BufferedWriter(new OutputStreamWriter(socket.getOutputStream(), StandardCharsets.UTF_8), BUFFER);
    }

    static InetAddress loopback() throws IOException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }

    /** The password tells Signalbox who calls. The token tells us who has answered. */
    static Link call(int port, String password, String token) throws IOException {
        Link link = new Link(new Socket(loopback(), port));
        link.write(password + "\n");
        return link.admit(token);
    }

    static Link accept(Socket socket, String token) throws IOException {
        return new Link(socket).admit(token);
    }

    private Link admit(String token) throws IOException {
        boolean isAdmitted = false;
        try {
            byte[] expected = (token + "\n").getBytes(StandardCharsets.US_ASCII);
            byte[] given = new byte[expected.length];
            for (int at = 0; at < given.length; at++) {
                given[at] = (byte) input.read();
            }
            isAdmitted = MessageDigest.isEqual(expected, given);
            return isAdmitted ? this : null;
        } finally {
            if (!isAdmitted) {
                close();
            }
        }
    }

    void setPatience(int milliseconds) throws IOException {
        socket.setSoTimeout(milliseconds);
    }

    /** Null once the other side has gone. */
    Request read() throws IOException {
        String line = input.readLine();
        return line == null ? null : Request.parse(line);
    }

    synchronized void write(CharSequence lines) throws IOException {
        output.append(lines).flush();
    }

    void refuse(String reason) {
        Threads.quietly(() -> {
            write(Json.text(Json.object("type", "refused", "reason", reason)) + "\n");
            // Closing with input unread could take the reason with it.
            socket.shutdownOutput();
        });
        Threads.start("farewell", () -> {
            Thread.sleep(FAREWELL_MS);
            close();
        });
    }

    @Override
    public void close() {
        Threads.quietly(socket::close);
    }
}
