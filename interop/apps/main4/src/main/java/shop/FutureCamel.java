package shop;

import org.apache.camel.impl.DefaultCamelContext;

/** It claims a release that the agent cannot know. */
public final class FutureCamel extends DefaultCamelContext {
    @Override
    public String getVersion() {
        return "5.0.0";
    }

    public static void main(String[] args) throws Exception {
        FutureCamel context = new FutureCamel();
        context.start();
        int listeners = context.getLifecycleStrategies().size();
        while (true) {
            System.out.println("Listeners added: " + (context.getLifecycleStrategies().size() - listeners));
            Thread.sleep(50);
        }
    }
}
