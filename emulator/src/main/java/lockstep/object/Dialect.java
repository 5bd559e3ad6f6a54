package lockstep.object;

/**
 * How a file is written.
 *
 * @param isRars whether it has the habits of the RARS simulator, and so expects RARS's alignment and addresses
 * @param syntax that of its first line
 */
public record Dialect(Spelling spelling, boolean isRars, Syntax syntax) {
    public Dialect(Spelling spelling, boolean isRars) {
        this(spelling, isRars, Syntax.GNU);
    }
}
