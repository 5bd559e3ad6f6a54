package lockstep.kernel;

/** A guest's standard input and output: all that it can reach of the host. */
public interface Console {
    int END = -1;

    /** It has no input, and drops all output. */
    Console NONE = new Console() {
        @Override
        public int inputAt(long position) {
            return END;
        }

        @Override
        public boolean hasInputAt(long position) {
            return true;
        }

        @Override
        public void write(boolean toStandardError, String bytes) {}
    };

    /**
     * The byte at a position of the input, or {@link #END}. It waits for input, and gives the same answer every time.
     */
    int inputAt(long position);

    /** The same input, with all output dropped. */
    default Console silenced() {
        Console source = this;
        return new Console() {
            @Override
            public int inputAt(long position) {
                return source.inputAt(position);
            }

            @Override
            public boolean hasInputAt(long position) {
                return source.hasInputAt(position);
            }

            @Override
            public void write(boolean toStandardError, String bytes) {}
        };
    }

    /** Whether {@link #inputAt} would answer without waiting. */
    boolean hasInputAt(long position);

    /** Writes bytes, given as a string with one character for each. */
    void write(boolean toStandardError, String bytes);
}
