package signalbox.agent;

import java.util.ArrayList;
import java.util.List;

/** A route, as its steps know it. */
final class RouteSteps {
    /** Camel's own object. */
    final Object camels;
    /** Those that are in no block, with the handlers that apply to it. */
    final List<Step> steps = new ArrayList<>();

    RouteSteps(Object camels) {
        this.camels = camels;
    }
}
