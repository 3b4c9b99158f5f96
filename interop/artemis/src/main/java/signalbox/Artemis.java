package signalbox;

import java.nio.file.Path;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;

/** Artemis CONFIGURATION: runs the broker of that broker.xml until it is killed. */
public final class Artemis {
    public static void main(String[] args) throws Exception {
        new EmbeddedActiveMQ().setConfigResourcePath(Path.of(args[0]).toUri().toString()).start();
        System.out.println("broker started");
        Thread.currentThread().join();
    }
}
