package lockstep.history;

/** How far a step goes, and how much is said of it. */
public enum Grain {
    INSTRUCTION,
    /** A line of compiled code, for someone who does not think of registers. */
    LINE
}
