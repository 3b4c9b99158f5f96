package signalbox.agent;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Carries out what Signalbox asks. src/targets/jvm/protocol.ts describes each command. */
final class Commands {
    private static final Set<String> LOOKING = new HashSet<>(Arrays.asList("ping", "isStarted", "trace", "allow", "breakpoints", "goOn"));
    /** They run the application's code, which may take any time. */
    private static final Set<String> SLOW = new HashSet<>(Arrays.asList("evaluate", "change", "inspect", "send", "runFrom", "reload"));

    private final Session session;
    private final Debugger debugger;

    Commands(Session session) {
        this.session = session;
        this.debugger = session.debugger;
    }

    void obeyAll(Link link) throws IOException {
        for (Request request = link.read(); request != null; request = link.read()) {
            Request given = request;
            if (SLOW.contains(given.text("command"))) {
                Threads.start(given.text("command"), () -> answer(given));
            } else {
                answer(given);
            }
        }
    }

    private void answer(Request request) {
        Map<String, Object> answer = Json.object("type", "answer", "id", request.number("id"));
        try {
            answer.put("value", obey(request));
        } catch (Throwable failure) {
            answer.put("error", session.secrets.masked(Failures.reasonOf(failure)));
        }
        session.outbox.say(answer);
    }

    private Object obey(Request request) throws Exception {
        String command = request.text("command");
        if (!debugger.isAllowed && !LOOKING.contains(command)) {
            throw new Refusal("That JVM is only traced. Allow stopping and changing for it first.");
        }
        switch (command) {
            case "isStarted":
                return session.contexts.stream().allMatch(context -> Boolean.TRUE.equals(Mirror.ask(context.camel, "isStarted")));
            case "evaluate":
                return debugger.held(request).evaluate(request.text("text"));
            case "inspect":
                return debugger.held(request).inspect(request);
            default:
                carryOut(command, request);
                return null;
        }
    }

    private void carryOut(String command, Request request) throws Exception {
        switch (command) {
            case "ping":
                break;
            case "trace":
                session.tracer.isOn = request.flag("isOn");
                debugger.forgetStops();
                session.updateHooks();
                break;
            case "allow":
                debugger.allow(request.flag("isOn"));
                session.updateHooks();
                break;
            case "breakpoints":
                debugger.setBreakpoints(request);
                session.updateHooks();
                break;
            case "goOn":
                session.goOn(request.number("turn"));
                break;
            case "resume":
                debugger.resume(request);
                break;
            case "follow":
                debugger.follow(request);
                break;
            case "stopStepping":
                debugger.stopStepping(request.number("stepping"));
                break;
            case "change":
                debugger.held(request).change(request);
                break;
            case "send":
                new Sender(session, contextOf(request)).send(request);
                break;
            case "runFrom":
                new Rerun(session.tracer, hookedStep(request.number("step")), request).start();
                break;
            case "reload":
                new Reloader(session, contextOf(request)).reload(request);
                break;
            default:
                throw new Refusal("This agent has no command " + command + ". Write its jar anew.");
        }
    }

    private Step hookedStep(long key) {
        for (Context context : session.contexts) {
            Step step = context.hookedStep(key);
            if (step != null) {
                return step;
            }
        }
        throw new Refusal("That step is not traced now. Turn Trace on for the JVM, and see that its route runs.");
    }

    private Context contextOf(Request request) {
        for (Context context : session.contexts) {
            if (context.key == request.number("context")) {
                Thread.currentThread().setContextClassLoader(context.classLoader());
                return context;
            }
        }
        throw new Refusal("That CamelContext has stopped.");
    }
}
