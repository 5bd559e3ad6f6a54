package lockstep.cross;

import java.util.Random;

/**
 * How one spelling writes the pieces of a random program. Each thread has a running total in a saved register, and a
 * frame with 16 bytes to use at offset 8. A label of 1 to 3 belongs to one piece.
 */
interface Idioms {
    /** Where an access goes. */
    enum Base {
        VARIABLES,
        OWN_STACK,
        /** Whatever {@code pointer} points at, which may be some thread's frame. */
        POINTER
    }

    record Place(Base base, int offset, int size) {
        static Place word(int offset) {
            return new Place(Base.VARIABLES, offset, 4);
        }
    }

    static Idioms any(Random random) {
        return random.nextBoolean() ? new RiscVIdioms() : random.nextInt(3) == 0 ? new I386Idioms() : new X86Idioms();
    }

    /** Opens a frame, and sets the total. */
    String enter(int total);

    /** Stores the total in a slot of {@code totals}, and returns 0. */
    String leave(int slot);

    /** Jumps to a label if the thread's first argument is a number. */
    String dispatch(int thread, String label);

    String addToTotal(Place place);

    /** Runs some code if a routine has returned 0. */
    String onSuccess(String code);

    /** Repeats some code without end. */
    String forEver(String code);

    /** Adds what a routine has returned. */
    String addResult();

    String resetTotalTo(Place place);

    /** Goes back to the label 3. */
    String repeatIfTotalIsZero();

    String storeTotal(Place place);

    String store(Place place, int value);

    /** Adds 1, with no lock. {@code between} comes after the load, unless it is empty. */
    String increment(Place place, String between);

    String swap(Place place);

    String fetchAndAdd(Place place);

    /** A compare-and-swap, or an lr and an sc, tried once. */
    String tryUpdate(Place place);

    String fence();

    String withoutInterrupts(String code);

    /** Adds to the total what tells this core from others, if the spelling has such a thing. */
    String addHart();

    /** Points {@code pointer} at the thread's frame. */
    String publishFrame();

    /** Calls a routine. Each argument is a number or a symbol. */
    String call(String routine, Object... arguments);

    /** Calls a routine with the word at a symbol as its first argument, and 0 as its second. */
    String callWithValue(String routine, String symbol);

    /** Starts a thread by the system call alone. */
    String spawn(String routine);

    /** The routine {@code helper}, which uses the stack below its caller's frame and adds a variable to the total. */
    String helper();

    /** Adds to the total what an earlier call has left below the stack pointer. */
    String addStaleStack();

    String spinWhile(Place place, int value);

    String skipUnless(Place place, int value, String code);

    String assertDiffers(Place place, int value);

    String loadFromNull();

    /** Keeps a word in a floating-point register while some code runs, and then mixes it into the total. */
    String blend(Place place, String between);

    /** Divides the total by a word, and keeps nothing but the exceptions. */
    String divideBy(Place place);

    /** Takes the rounding mode from a word. */
    String roundAs(Place place);

    String addExceptions();

    /** Prints a word as a double. */
    String printFloat(Place place);
}
