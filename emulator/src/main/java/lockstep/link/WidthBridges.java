package lockstep.link;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;

/**
 * Sends a call between x86 of 32 bits and other code through the library's {@code i386/bridge.s}, which moves its
 * arguments between the stack and registers. Such a call comes back through there, so a return needs no help.
 */
final class WidthBridges {
    /** The library's routine for a call of 32-bit code. */
    static final String INTO_32 = Library.RESERVED + "_into_i386";

    /** With a number of arguments after it, the one for a call from there. */
    private static final String FROM_32 = Library.RESERVED + "_from_i386_";

    /** With a name of the library's after it, how many arguments that takes. */
    private static final String ARGUMENTS_OF = Library.RESERVED + "_i386_for_";

    /** The 32-bit half of {@link #INTO_32}, which knows how it is called. */
    private static final String ENTER = Library.RESERVED + "_enter_i386";

    private static final int MOST_ARGUMENTS = 6;

    /** The instructions, by the first address that leads to each. */
    private final NavigableMap<Long, Instruction> instructions = new TreeMap<>();

    private final Map<Long, Long> bridgeByRoutine = new HashMap<>();
    private final Set<Long> entries = new HashSet<>();
    private final long into32;
    private final long enter;
    private final long fromUsual;

    private WidthBridges(List<Code.Placed> placed, List<Symbols.Entry> symbols) {
        placed.forEach(each -> instructions.put(each.from(), each.instruction()));
        Map<String, Long> library = new HashMap<>();
        symbols.stream()
                .filter(Symbols.Entry::inLibrary)
                .forEach(entry -> library.putIfAbsent(entry.name(), entry.value()));
        this.into32 = requireNonNull(library.get(INTO_32));
        this.fromUsual = requireNonNull(library.get(FROM_32 + MOST_ARGUMENTS));
        this.enter = requireNonNull(library.get(ENTER));
        entries.add(into32);
        library.forEach((name, address) -> {
            Long arguments =
                    library.get(ARGUMENTS_OF + name.replace(Library.WRAPPER, "").replace(Library.USERS_WRAPPER, ""));
            if (name.startsWith(FROM_32)) {
                entries.add(address);
            } else if (arguments != null) {
                bridgeByRoutine.merge(address, library.get(FROM_32 + arguments), Math::max);
            }
        });
    }

    /** Those of a program, if it has any 32-bit code. */
    static Optional<WidthBridges> of(List<Code.Placed> placed, List<Symbols.Entry> symbols) {
        boolean isNeeded = placed.stream().anyMatch(each -> each.instruction().spelling() == Spelling.I386);
        return isNeeded
                        && symbols.stream()
                                .anyMatch(entry ->
                                        entry.inLibrary() && entry.name().equals(INTO_32))
                ? Optional.of(new WidthBridges(placed, symbols))
                : Optional.empty();
    }

    /** Whether 32-bit code can use a name of the library's as it is. Its bridges list those. */
    static boolean suits(String name, ObjectFile bridges) {
        return bridges.symbols().stream().anyMatch(symbol -> symbol.name().equals(ARGUMENTS_OF + name));
    }

    /** Whether a jump needs a bridge. */
    boolean parts(Instruction from, Instruction to) {
        return (to.spelling() == Spelling.I386) != (from.spelling() == Spelling.I386) && to.address() != enter;
    }

    boolean parts(Instruction from, long destination) {
        Map.Entry<Long, Instruction> to = instructions.floorEntry(destination);
        return to != null && parts(from, to.getValue());
    }

    /** The address of the bridge to an instruction. */
    long to(Instruction destination) {
        return destination.spelling() == Spelling.I386
                ? into32
                : bridgeByRoutine.getOrDefault(destination.address(), fromUsual);
    }

    /** The first instruction of a bridge stands for the rest of the jump to it, and keeps its destination in %r11. */
    Instruction prepared(Instruction instruction) {
        if (!entries.contains(instruction.address())) {
            return instruction;
        }
        Op keep = Op.of(Opcode.ADD, 0).withLeft(Registers.DESTINATION).withTarget(Registers.R11);
        return new Instruction(
                instruction.address(),
                List.of(keep),
                instruction.source(),
                instruction.dialect(),
                false,
                true,
                instruction.annotations());
    }
}
