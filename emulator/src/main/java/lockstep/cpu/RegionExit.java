package lockstep.cpu;

/**
 * Thrown at compiled code to make it hand back to the interpreter.
 *
 * <p>A branch would do the same. But HotSpot leaves out any branch that has never been taken, and compiles the whole
 * method again when it is. A region has dozens of rare ways out, and this way they all share the history of one.
 */
final class RegionExit extends RuntimeException {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, nor any other state.
    static final RegionExit INSTANCE = new RegionExit();

    private RegionExit() {
        super(null, null, false, false);
    }
}
