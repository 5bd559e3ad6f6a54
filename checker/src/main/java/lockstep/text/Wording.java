package lockstep.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Shortest;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.link.debug.Type;
import lockstep.link.debug.Variable;
import lockstep.memory.AddressSpace;
import lockstep.source.Plurals;

/** Puts numbers and addresses in the words that a person would use. */
public record Wording(Program program) {
    private static final long LARGEST_PLAIN = 1L << 40;
    private static final long LIKELY_HEAP = 16 << 20;

    /** Whether an instruction is of a teacher's file, in a program that is being graded. */
    public boolean isOfDriver(Instruction instruction) {
        Code code = program.code();
        int index = code.indexOf(instruction.address());
        return index != Code.NOWHERE && code.isOfDriver(index);
    }

    /** What to put after such an instruction: its comment, since a student does not have that file open. */
    public String driversComment(Instruction instruction) {
        String comment = isOfDriver(instruction) && !instruction.isCompiled() ? PlainText.comment(instruction) : "";
        return comment.isEmpty() ? "" : "  " + comment;
    }

    /** A value: a pointer by what it points at, and anything else as a number. */
    public String value(long bits, int size) {
        long signed = Width.signExtend(bits, size);
        if (size == Long.BYTES && isInProgram(signed)) {
            return "&" + target(signed);
        }
        if (size == Long.BYTES && signed != (int) signed && signed >>> Integer.SIZE == 0) {
            return signed + " (" + (int) signed + " in 32 bits)";
        }
        boolean isBits =
                Math.abs(signed) > LARGEST_PLAIN || (size == Long.BYTES && (isStack(signed) || isEarlyInHeap(signed)));
        return isBits || signed == Long.MIN_VALUE ? "0x" + Long.toHexString(signed) : Long.toString(signed);
    }

    /** The value of an access, as the type that C gives its address has it; with no type, a signed number. */
    public String valueAt(long address, long bits, int size) {
        Type type = program.names()
                .typeAt(address, size)
                .filter(found -> found.size() == size)
                .orElse(Type.VOID);
        if (type instanceof Type.Pointer) {
            return bits == 0 ? "NULL" : value(bits, size);
        }
        if (type instanceof Type.Floating) {
            return Shortest.text(Precision.ofBytes(size), bits);
        }
        return type instanceof Type.Integral integral && !integral.isSigned()
                ? Long.toUnsignedString(bits & (-1L >>> (Long.SIZE - Byte.SIZE * size)))
                : Long.toString(Width.signExtend(bits, size));
    }

    /** The variable, element or field that has an address. */
    public String place(long address) {
        return place(address, 0);
    }

    /** The one that an access of some size reaches. */
    public String place(long address, int size) {
        return PlainText.visible(program.names().global(address, size));
    }

    /** The whole variable that a symbol stands for: a routine's static one has a number or a prefix in assembly. */
    public String variable(Symbols.Entry entry) {
        return PlainText.visible(
                program.names().globalAt(entry.value()).map(Variable::name).orElse(entry.name()));
    }

    private String target(long address) {
        return program.names()
                .globalAt(address)
                .map(variable -> PlainText.visible(variable.nameOfTarget(address)))
                .orElseGet(() -> place(address));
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
                .map(this::variable)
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
        return PlainText.grouped(number) + " " + Plurals.noun(number, thing);
    }

    /** As in "1 step is" and "2 steps are". */
    public static String countIs(long number, String thing) {
        return count(number, thing) + (number == 1 ? " is" : " are");
    }

    /** The words with a full stop, unless they end as a sentence already. */
    public static String sentence(String words) {
        return words.endsWith(".") || words.endsWith("?") || words.endsWith("!") ? words : words + ".";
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
