package lockstep.litmus;

/** What a test says of its condition; each with herd's word for it. */
public enum Quantifier {
    EXISTS("Allowed"),
    NOT_EXISTS("Forbidden"),
    FOR_ALL("Required");

    private final String word;

    Quantifier(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }
}
