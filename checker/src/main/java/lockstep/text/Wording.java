package lockstep.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import lockstep.bytecode.Width;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;

/** Puts numbers and addresses in the words that a person would use. */
public record Wording(Program program) {
    private static final long LARGEST_PLAIN = 1L << 40;
    private static final long LIKELY_HEAP = 16 << 20;

    /** A value: a pointer by what it points at, and anything else as a number. */
    public String value(long bits, int size) {
        long signed = Width.signExtend(bits, size);
        if (size == Long.BYTES && isInProgram(signed)) {
            return "&" + place(signed);
        }
        if (size == Long.BYTES && signed != (int) signed && signed >>> Integer.SIZE == 0) {
            return signed + " (" + (int) signed + " in 32 bits)";
        }
        boolean isBits =
                Math.abs(signed) > LARGEST_PLAIN || (size == Long.BYTES && (isStack(signed) || isEarlyInHeap(signed)));
        return isBits || signed == Long.MIN_VALUE ? "0x" + Long.toHexString(signed) : Long.toString(signed);
    }

    public String place(long address) {
        return PlainText.visible(program.symbols().describe(address));
    }

    /** A cache line, by the user's variables in it. */
    public String line(long start, int bytes) {
        List<Symbols.Entry> starting = LongStream.range(start, start + bytes)
                .mapToObj(address -> program.symbols().containing(address).filter(entry -> entry.value() == address))
                .flatMap(Optional::stream)
                .toList();
        boolean hasUsers = starting.stream().anyMatch(entry -> !entry.inLibrary());
        List<String> names = starting.stream()
                .filter(entry -> !hasUsers || !entry.inLibrary())
                .map(entry -> PlainText.visible(entry.name()))
                .toList();
        if (names.isEmpty()) {
            return (isStack(start)
                            ? "stack "
                            : start >= AddressSpace.of(program).breakStart()
                                            && !program.layout().hasCells()
                                    ? "heap "
                                    : "")
                    + place(start);
        }
        return names.size() > 2 ? names.get(0) + " to " + names.get(names.size() - 1) : String.join(" and ", names);
    }

    public boolean isLibrarys(long address) {
        return program.symbols()
                .containing(address)
                .filter(Symbols.Entry::inLibrary)
                .isPresent();
    }

    public static boolean isStack(long address) {
        return address >= AddressSpace.stackBottom(AddressSpace.MAX_STACKS - 1) && address < AddressSpace.END;
    }

    public static String count(long number, String thing) {
        return PlainText.grouped(number) + " " + thing + (number == 1 ? "" : "s");
    }

    private boolean isEarlyInHeap(long address) {
        long offset = address - AddressSpace.of(program).heapStart();
        return offset >= 0 && offset < LIKELY_HEAP;
    }

    /** A large number may fall among the addresses by chance, so only one inside a symbol counts. */
    private boolean isInProgram(long address) {
        return program.symbols()
                .containing(address)
                .filter(entry ->
                        address - entry.value() < Math.max(1, entry.symbol().size())
                                || program.code().indexOf(address) != Code.NOWHERE)
                .isPresent();
    }
}
