package signalbox.agent;

/** Something that is not done, with the reason in the user's words. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason);
    }
}
