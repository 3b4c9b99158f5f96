package signalbox.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The places in one route where a hook goes. */
final class HookedRoute {
    final Object route;
    final Map<String, Object> description;
    /** Until Signalbox has been told of its steps, no event may name them. */
    volatile boolean isAnnounced;

    private final Session session;
    private final List<Place> places = new ArrayList<>();

    private static final class Place {
        final Object owner;
        final String field;
        final Step step;
        Swap swap;

        Place(Object owner, String field, Step step) {
            this.owner = owner;
            this.field = field;
            this.step = step;
        }
    }

    /** Touches nothing, and throws where the route is not built as expected. */
    HookedRoute(Session session, Context context, Object route) {
        this.session = session;
        this.route = route;
        Model model = new Model(context, route, session.secrets);
        addPlace(Mirror.get(route, "processor"), "processor", model.from);
        List<Object> channels = Channels.of(route, model.definition());
        if (!channels.isEmpty() && channels.stream().map(Channels::nodeIdOf).allMatch(Objects::isNull)) {
            throw new IllegalStateException("its channels do not name their steps");
        }
        for (Object channel : channels) {
            String id = Channels.nodeIdOf(channel);
            Step step = id == null ? null : model.byId.get(id);
            if (step != null && !step.isClause) {
                addChannel(channel, step);
            }
        }
        description = model.describe();
    }

    /** Inside the error handler, a hook sees each redelivery, and an exception before it is handled. */
    private void addChannel(Object channel, Step step) {
        step.channel = channel;
        step.processor = Mirror.get(channel, "nextProcessor");
        Object handler = Mirror.get(channel, "errorHandler");
        if (Mirror.get(handler, "outputAsync") == null) {
            addPlace(channel, "processor", step);
        } else {
            addPlace(handler, "outputAsync", step);
        }
    }

    private void addPlace(Object owner, String field, Step step) {
        if (Mirror.field(owner, field) == null) {
            throw new IllegalStateException("a route has no " + field + " to follow");
        }
        places.add(new Place(owner, field, step));
    }

    /** Null where the step is not this route's, or has no hook. */
    Step hookedStep(long key) {
        return places.stream().filter(place -> place.step.key == key && place.swap != null).map(place -> place.step).findAny().orElse(null);
    }

    void hook() {
        if (!isAnnounced) {
            return;
        }
        for (Place place : places) {
            boolean isMissing = place.swap == null || !place.swap.isInPlace();
            // A channel has no processor until it starts.
            if (isMissing && Mirror.get(place.owner, place.field) != null) {
                place.swap = Swap.make(place.owner, place.field, original -> StepHook.around(original, place.step, session.tracer));
            }
        }
    }

    void unhook() {
        for (Place place : places) {
            if (place.swap != null) {
                place.swap.undo();
                place.swap = null;
            }
        }
    }
}
