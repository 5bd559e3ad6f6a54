package lockstep.kernel.text;

import lockstep.memory.GuestMemory;

/** Bytes to parse, with one byte of look-ahead. */
public abstract class Input {
    public static final int END = -1;

    private long taken;

    protected Input() {}

    /** The string at an address of the guest. */
    public static Input of(GuestMemory memory, long address) {
        return new Input() {
            @Override
            public int peek() {
                int next = (int) memory.read(address + taken(), 1);
                return next == 0 ? END : next;
            }

            @Override
            protected void advance() {}
        };
    }

    /** The next byte, or {@link #END}. */
    public abstract int peek();

    /** Moves past the byte that {@link #peek} gave. */
    protected abstract void advance();

    public final int take() {
        int next = peek();
        advance();
        taken++;
        return next;
    }

    public final long taken() {
        return taken;
    }

    public final void skipSpace() {
        while (isSpace(peek())) {
            take();
        }
    }

    static boolean isSpace(int character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }
}
