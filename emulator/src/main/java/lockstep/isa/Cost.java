package lockstep.isa;

/** What instructions cost, in cycles, before any waiting for memory. */
public final class Cost {
    public static final int USUAL = 1;
    public static final int MULTIPLY = 3;
    public static final int FLOAT = 3;
    public static final int DIVIDE = 20;
    public static final int MATH_FUNCTION = 40;

    private Cost() {}
}
