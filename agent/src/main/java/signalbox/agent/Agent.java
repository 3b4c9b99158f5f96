package signalbox.agent;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * The entry. The JVM puts this jar on the application's class path, so all the rest runs in a class loader of its own:
 * what is opened to the agent is then not opened to the application.
 */
public final class Agent {
    /** By jar. This class stays as it was first loaded, while a later Signalbox may bring another jar. */
    private static final Map<String, ClassLoader> LOADERS = new HashMap<>();

    private Agent() {
    }

    public static void premain(String settingsFile, Instrumentation instrumentation) {
        enter("launched", settingsFile, instrumentation);
    }

    public static void agentmain(String settingsFile, Instrumentation instrumentation) {
        enter("attached", settingsFile, instrumentation);
    }

    private static synchronized void enter(String how, String settingsFile, Instrumentation instrumentation) {
        try {
            Properties settings = settingsIn(settingsFile);
            Class<?> guest = loaderFor(settings.getProperty("jar")).loadClass("signalbox.agent.Guest");
            guest.getMethod(how, Properties.class, Instrumentation.class).invoke(null, settings, instrumentation);
        } catch (Throwable failure) {
            // A failure here would keep the application from starting.
            System.err.println("The Signalbox agent did not start: " + failure);
        }
    }

    /** With no file, those that were packed into the jar. Options show in process lists, so they hold no token. */
    private static Properties settingsIn(String file) throws IOException {
        boolean isPacked = file == null || file.isEmpty();
        Properties settings = new Properties();
        try (InputStream input = isPacked
                ? Agent.class.getResourceAsStream("settings.properties")
                : new FileInputStream(URLDecoder.decode(file, "UTF-8"))) {
            settings.load(input);
        }
        return settings;
    }

    private static ClassLoader loaderFor(String jar) throws IOException {
        URL own = Agent.class.getProtectionDomain().getCodeSource().getLocation();
        URL url = jar == null ? own : new File(jar).toURI().toURL();
        ClassLoader platform = ClassLoader.getSystemClassLoader().getParent();
        return LOADERS.computeIfAbsent(url.toString(), key -> new URLClassLoader(new URL[] {url}, platform));
    }
}
