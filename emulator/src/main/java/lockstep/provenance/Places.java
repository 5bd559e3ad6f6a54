package lockstep.provenance;

import java.util.Optional;
import java.util.function.Supplier;
import lockstep.bytecode.Registers;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.link.debug.Type;
import lockstep.memory.AddressSpace;
import lockstep.memory.Image;

/**
 * Names addresses and values as they stand now. Most names are never shown and some are slow to find, so each comes as
 * a supplier, which may be asked at any later time.
 */
public final class Places {
    private static final int LONGEST_TEXT = 12;

    private final Program program;
    private final Provenance provenance;
    private final long heapStart;

    Places(Program program, Provenance provenance) {
        this.program = program;
        this.provenance = provenance;
        this.heapStart = program.layout().hasCells()
                ? AddressSpace.HEAP_LIMIT
                : AddressSpace.of(program).heapStart();
    }

    /**
     * What is at an address.
     *
     * @param size that of the access; or 0 for what a routine of the library is given, such as a whole mutex
     */
    public Supplier<String> at(long address, int size) {
        if (address < heapStart) {
            return () -> program.names().global(address, size);
        }
        Optional<Integer> owner = provenance.ownerOf(address);
        if (owner.isPresent()) {
            return inStack(owner.get(), address, size);
        }
        Optional<Integer> thread = provenance.threadOf(address);
        if (thread.isPresent()) {
            return () -> "the handle of " + provenance.threads.of(thread.get());
        }
        Optional<Allocation> block = provenance.allocations.around(address);
        return () -> block.map(found -> found.nameAt(address, size))
                .orElseGet(() -> program.names().global(address, size));
    }

    /** What a value points at, as {@code &x} or the like, if it is a pointer. */
    public Optional<Supplier<String>> pointer(long bits, int size) {
        if (size != Long.BYTES || bits < Layout.CODE_START || !isPointer(bits)) {
            return Optional.empty();
        }
        Optional<Allocation> whole = provenance
                .allocations
                .around(bits)
                .filter(found -> found.block().start() == bits);
        if (whole.isPresent()) {
            return Optional.of(provenance.threadOf(bits).isPresent() ? at(bits, 0) : whole.get()::shortName);
        }
        Supplier<String> target = bits < heapStart ? () -> global(bits) : at(bits, 0);
        return Optional.of(() -> (target.get().contains(" ") ? "a pointer to " : "&") + target.get());
    }

    /** The type of a word, if the debug data has it. */
    Supplier<Optional<Type>> typeAt(long address) {
        Optional<Local> local = provenance.localAt(address, true);
        return () -> local.flatMap(place -> place.variable()
                        .map(found -> found.part(place.offset(), Long.BYTES).type()))
                .or(() -> program.names().typeAt(address, Long.BYTES));
    }

    /** A thread's argument. It must be short, since it is in every row. */
    String argument(long value) {
        if (!isPointer(value)) {
            return Long.toString(value);
        }
        if (value >= program.layout().constantsStart()
                && value < program.layout().constantsEnd()) {
            return textAt(value);
        }
        return value < heapStart
                ? "&" + global(value)
                : provenance
                        .localAt(value, true)
                        .flatMap(local -> local.variable().map(found -> "&" + found.nameOfTarget(local.offset())))
                        .orElse("...");
    }

    private String global(long address) {
        return program.names()
                .globalAt(address)
                .map(found -> found.nameOfTarget(address))
                .orElseGet(() -> program.symbols().describe(address));
    }

    private Supplier<String> inStack(int owner, long address, int size) {
        long[] registers = provenance.contextOf(owner).registers;
        long offset = address - registers[Registers.FS_BASE];
        if (offset >= -program.layout().threadLocalBytes()) {
            return () -> provenance.threads.of(owner) + "'s "
                    + program.names().threadLocal(offset, size).orElse("thread-local data");
        }
        Optional<Local> local = provenance
                .localAt(address, address >= registers[Registers.RSP])
                .or(() -> provenance.localAt(address, address < registers[Registers.RSP]));
        return () -> local.map(place -> place.variable()
                        .map(found -> place.routine() + "'s " + found.nameOf(place.offset(), size))
                        .orElseGet(() -> place.name(size)))
                .orElseGet(() -> "the stack of " + provenance.threads.of(owner));
    }

    /** A large number may fall among the addresses by chance, so only one that has something at it counts. */
    private boolean isPointer(long number) {
        return provenance.ownerOf(number).isPresent()
                || provenance.allocations.around(number).isPresent()
                || (number >= Layout.CODE_START && number < program.layout().dataEnd());
    }

    private String textAt(long address) {
        Image image = new Image(program.data());
        StringBuilder text = new StringBuilder();
        for (long at = address; text.length() <= LONGEST_TEXT; at++) {
            char next = (char) ((image.word(at & -Long.BYTES) >>> (at % Long.BYTES * Byte.SIZE)) & 0xff);
            if (next < ' ' || next > '~') {
                return next == 0 && !text.isEmpty() ? "\"" + text + "\"" : "...";
            }
            text.append(next);
        }
        return "...";
    }
}
