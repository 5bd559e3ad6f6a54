package lockstep.report;

import java.util.StringJoiner;
import lockstep.bytecode.Width;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.memory.GuestMemory;
import lockstep.object.Symbol;
import lockstep.source.Suggestions;

/**
 * Something that {@code --show} names: so many signed integers of one size.
 *
 * @param unit the size of each in bytes, or 0 for a constant, whose value is {@code address}
 */
public record Variable(String name, long address, int unit, int count) {
    private static final int MOST_IN_TEXT = 64;
    private static final int MOST_ELEMENTS = 1 << 20;

    /** Finds a symbol, or throws an {@link IllegalArgumentException} that says why it cannot be shown. */
    public static Variable find(Program program, String name) {
        Symbols symbols = program.symbols();
        Symbols.Entry entry = symbols.named(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no symbol '" + name + "'" + Suggestions.didYouMean(name, symbols.names())));
        if (!entry.isAddress()) {
            return new Variable(name, entry.value(), 0, 1);
        }
        Symbol symbol = entry.symbol();
        if (entry.value() < Layout.CODE_START) {
            throw new IllegalArgumentException("'" + name + "' is thread-local, so it has no single value");
        }
        boolean isCode = symbol.unit() == 0 && entry.value() < program.layout().constantsStart();
        long size = Math.min(symbol.size(), program.layout().dataEnd() - entry.value());
        if (size <= 0 || isCode) {
            throw new IllegalArgumentException("'" + name + "' is not a variable: no data follows its label");
        }
        int unit = unitOf(size, symbol.unit());
        return new Variable(name, entry.value(), unit, (int) Math.min(size / unit, MOST_ELEMENTS));
    }

    /** Plain space is one integer if it can be, and else as many 32-bit ones as fit evenly. */
    private static int unitOf(long size, int declared) {
        if (declared != 0 && size % declared == 0) {
            return declared;
        }
        return size == Long.BYTES ? Long.BYTES : (int) Math.min(Integer.BYTES, Long.lowestOneBit(size));
    }

    public long element(GuestMemory memory, int index) {
        return unit == 0
                ? address
                : Width.signed(unit * Byte.SIZE).fit(memory.read(address + (long) index * unit, unit));
    }

    /** Its value, or its values in brackets. */
    public String text(GuestMemory memory) {
        StringJoiner values = count == 1 ? new StringJoiner("") : new StringJoiner(", ", "[", "]");
        for (int i = 0; i < Math.min(count, MOST_IN_TEXT); i++) {
            values.add(Long.toString(element(memory, i)));
        }
        return count > MOST_IN_TEXT
                ? values.add("... " + (count - MOST_IN_TEXT) + " more").toString()
                : values.toString();
    }
}
