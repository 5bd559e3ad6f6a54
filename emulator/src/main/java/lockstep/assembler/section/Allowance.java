package lockstep.assembler.section;

import lockstep.source.SourceException;
import lockstep.source.Span;

/** How much one file may make of itself. Without a bound, a few lines of macros could fill any host's memory. */
public final class Allowance {
    private final Size size;
    private long items;
    private long bytes;
    private long characters;
    private boolean isSpent;

    /**
     * The bounds.
     *
     * @param items instructions, labels, and data that holds addresses
     * @param bytes of data that is not all zeros
     * @param characters of text that macros and included files give
     */
    public record Size(int items, long bytes, long characters) {
        public static final Size STANDARD = new Size(300_000, 64 << 20, 10_000_000);
    }

    public Allowance(Size size) {
        this.size = size;
    }

    public boolean isSpent() {
        return isSpent;
    }

    public void takeItem(Span source) {
        check(
                ++items > size.items(),
                source,
                "the file has more than " + size.items() + " instructions, labels and addresses");
    }

    void takeBytes(long count, Span source) {
        bytes += count;
        check(
                bytes > size.bytes(),
                source,
                "the file has more than " + (size.bytes() >> 20) + " MiB of initial values; '.zero' takes none");
    }

    public void takeCharacters(long count, Span source) {
        characters += count;
        check(characters > size.characters(), source, "this expands to more than " + size.characters() + " characters");
    }

    private void check(boolean isOver, Span source, String problem) {
        if (isOver) {
            isSpent = true;
            throw new SourceException(source, problem);
        }
    }
}
