package lockstep.object;

/** The ways to write x86. Every other spelling has one way, which counts as {@link #GNU}. */
public enum Syntax {
    /** That of GNU as when it is told nothing: for x86, AT&T's. */
    GNU,

    /** The directives of GNU as, with Intel's operands. */
    INTEL,
    NASM
}
