package lockstep.assembler;

import lockstep.object.Spelling;

/** What kinds of directive there are, for those who must sort statements before they can assemble them. */
public final class Keywords {
    private static final Directives DIRECTIVES = new Directives(Spelling.X86);

    private Keywords() {}

    /** Whether a directive lays down data, or makes room for it. */
    public static boolean isForData(String keyword) {
        return DIRECTIVES.isForData(keyword);
    }

    /** 1 if a directive opens a macro, a repetition or a condition, -1 if it closes one, and else 0. */
    public static int nestingOf(String keyword) {
        return !Block.closerOf(keyword).isEmpty() ? 1 : Block.CLOSERS.contains(keyword) ? -1 : 0;
    }
}
