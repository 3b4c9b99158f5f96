package signalbox;

import org.apache.camel.ProducerTemplate;
import org.apache.camel.main.Main;

/** Busy FILE: asks direct:a without end, and prints ten times a second how often it has. */
public final class Busy {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().withRoutesIncludePattern("file:" + args[0]);
        main.start();
        ProducerTemplate template = main.getCamelTemplate();
        var endpoint = main.getCamelContext().getEndpoint("direct:a");
        long next = System.nanoTime();
        for (long count = 1; ; count++) {
            if (!"x...".equals(template.requestBody(endpoint, "x"))) throw new IllegalStateException("A wrong reply");
            if (count % 100 == 0 && System.nanoTime() > next) {
                next = System.nanoTime() + 100_000_000;
                System.out.println("Asked " + count + " by " + System.nanoTime() / 1000);
            }
        }
    }
}
