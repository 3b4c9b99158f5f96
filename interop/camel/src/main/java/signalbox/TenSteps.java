package signalbox;

import java.util.ArrayList;
import java.util.List;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.main.Main;

/** TenSteps FILE COUNT ROUNDS: prints how many requests a second direct:a answered in each round. */
public final class TenSteps {
    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().withRoutesIncludePattern("file:" + args[0]);
        main.start();
        ProducerTemplate template = main.getCamelTemplate();
        var endpoint = main.getCamelContext().getEndpoint("direct:a");
        int count = Integer.parseInt(args[1]);
        List<Double> rates = new ArrayList<>();
        while (rates.size() < Integer.parseInt(args[2])) {
            long start = System.nanoTime();
            for (int sent = 0; sent < count; sent++)
                if (!"x...".equals(template.requestBody(endpoint, "x"))) throw new IllegalStateException("A wrong reply");
            rates.add(count * 1e9 / (System.nanoTime() - start));
        }
        System.out.println(rates);
        main.stop();
    }
}
