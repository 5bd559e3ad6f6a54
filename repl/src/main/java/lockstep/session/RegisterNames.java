package lockstep.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import lockstep.assembler.InstructionSets;
import lockstep.bytecode.Flags;
import lockstep.isa.NamedRegister;
import lockstep.isa.ostep.Ostep;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.object.Spelling;

/** The names of registers, in every spelling. */
final class RegisterNames {
    private static final int GENERAL = 32;
    private static final List<String> X86_ORDER = List.of(
            "rax", "rbx", "rcx", "rdx", "rsi", "rdi", "rbp", "rsp", "r8", "r9", "r10", "r11", "r12", "r13", "r14",
            "r15");

    private final InstructionSets sets;
    private final Spelling usual;

    /** Where two spellings have one name, such as {@code sp}, it means the usual spelling's register. */
    RegisterNames(InstructionSets sets, Spelling usual) {
        this.sets = sets;
        this.usual = usual;
    }

    Optional<NamedRegister> find(String name) {
        return Stream.of(usual, Spelling.X86, Spelling.RV64)
                .flatMap(spelling -> sets.of(spelling).register(name.toLowerCase(Locale.ROOT)).stream())
                .findFirst();
    }

    /** The general registers of the usual spelling, by name, in the order of its manuals. */
    Map<String, Integer> general() {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        if (usual == Spelling.X86) {
            X86_ORDER.forEach(
                    name -> numbers.put("%" + name, find(name).orElseThrow().number()));
            return numbers;
        }
        for (int number = 1; number < GENERAL; number++) {
            Optional<String> name = usual.isRiscV()
                    ? Optional.of(RiscVRegisters.nameOf(number))
                    : Ostep.nameOf(number).map(word -> "%" + word);
            if (name.isPresent()) {
                numbers.put(name.get(), number);
            }
        }
        return numbers;
    }

    boolean hasFlags() {
        return !usual.isRiscV();
    }

    /** The flags that are set, as in {@code ZF CF}. */
    static String flags(long[] registers) {
        int flags = Flags.read(registers);
        StringJoiner names = new StringJoiner(" ").setEmptyValue("none");
        List<Integer> bits = List.of(Flags.ZERO, Flags.SIGN, Flags.CARRY, Flags.OVERFLOW, Flags.PARITY);
        for (int i = 0; i < bits.size(); i++) {
            if ((flags & bits.get(i)) != 0) {
                names.add("ZSCOP".charAt(i) + "F");
            }
        }
        return names.toString();
    }
}
