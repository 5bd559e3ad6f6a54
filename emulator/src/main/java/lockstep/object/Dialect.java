package lockstep.object;

/**
 * How a file is written.
 *
 * @param isRars whether it has the habits of the RARS simulator, and so expects RARS's alignment and addresses
 */
public record Dialect(Spelling spelling, boolean isRars) {}
