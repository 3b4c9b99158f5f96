package signalbox.agent;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Properties;

/** Meets Signalbox: it calls the one that loaded it, or waits for one on loopback. */
public final class Guest {
    private static final String PROPERTY = "property.";
    private static final int BACKLOG = 5;

    /** A JVM has one at a time. */
    private static Session session;
    private static ServerSocket listener;

    private final Properties settings;
    private final Instrumentation instrumentation;
    private boolean hasCalled;

    private Guest(Properties settings, Instrumentation instrumentation) {
        this.settings = settings;
        this.instrumentation = instrumentation;
        Modules.openTo(Guest.class, instrumentation);
    }

    /** The build tool's JVMs come here too. Only one in which Camel starts goes further. */
    public static void launched(Properties settings, Instrumentation instrumentation) throws IOException {
        for (String name : settings.stringPropertyNames()) {
            if (name.startsWith(PROPERTY)) {
                System.setProperty(name.substring(PROPERTY.length()), settings.getProperty(name));
            }
        }
        Guest guest = new Guest(settings, instrumentation);
        instrumentation.addTransformer(new ContextWatch(guest::contextStarts));
        if (settings.containsKey("listen")) {
            guest.listen();
        }
    }

    public static void attached(Properties settings, Instrumentation instrumentation) throws IOException {
        Guest guest = new Guest(settings, instrumentation);
        if (settings.containsKey("listen")) {
            guest.listen();
        } else {
            Threads.start("greeting", () -> guest.visit(guest.call()));
        }
    }

    private synchronized void contextStarts(Object context) {
        if (!hasCalled && settings.containsKey("call")) {
            hasCalled = true;
            open(call());
        }
        Session current = current();
        if (current != null) {
            current.adopt(context);
        }
    }

    private static synchronized Session current() {
        return session == null || session.isClosed() ? null : session;
    }

    private Link call() {
        try {
            return Link.call(port("call"), settings.getProperty("password"), settings.getProperty("token"));
        } catch (IOException gone) {
            return null;
        }
    }

    private void listen() throws IOException {
        ServerSocket server;
        synchronized (Guest.class) {
            if (listener != null) {
                return;
            }
            server = new ServerSocket(port("listen"), BACKLOG, Link.loopback());
            listener = server;
        }
        Threads.start("listener", () -> {
            while (!server.isClosed()) {
                Socket socket = server.accept();
                Threads.start("greeting", () -> visit(Link.accept(socket, settings.getProperty("token"))));
            }
        });
    }

    private int port(String name) {
        return Integer.parseInt(settings.getProperty(name));
    }

    private void visit(Link link) {
        Session opened = open(link);
        if (opened != null && !ContextFinder.search(instrumentation, opened) && !opened.isClosed()) {
            opened.refuse("No running CamelContext was found in that JVM.");
        }
    }

    private static Session open(Link link) {
        if (link == null) {
            return null;
        }
        synchronized (Guest.class) {
            if (session != null && !session.awaitClosed()) {
                link.refuse("Another Signalbox is attached to that JVM. Detach it first.");
                return null;
            }
            session = Session.open(link);
            return session;
        }
    }
}
