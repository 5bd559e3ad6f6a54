package lockstep.isa.riscv;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Registers;

/** The names of RISC-V's registers. */
public final class RiscVRegisters {
    private static final List<String> NAMES = List.of(
            "zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6"
                    .split(" ", -1));
    private static final Map<String, Integer> NUMBERS = Collections.unmodifiableMap(numbers());
    private static final Map<String, Integer> CONTROL = Map.ofEntries(
            Map.entry("fflags", ControlRegisters.FFLAGS),
            Map.entry("frm", ControlRegisters.FRM),
            Map.entry("fcsr", ControlRegisters.FCSR),
            Map.entry("sstatus", ControlRegisters.SSTATUS),
            Map.entry("mstatus", ControlRegisters.MSTATUS),
            Map.entry("mie", ControlRegisters.MIE),
            Map.entry("mtvec", ControlRegisters.MTVEC),
            Map.entry("mscratch", ControlRegisters.MSCRATCH),
            Map.entry("mepc", ControlRegisters.MEPC),
            Map.entry("mcause", ControlRegisters.MCAUSE),
            Map.entry("mtval", ControlRegisters.MTVAL),
            Map.entry("mip", ControlRegisters.MIP),
            Map.entry("cycle", ControlRegisters.CYCLE),
            Map.entry("mcycle", ControlRegisters.MCYCLE),
            Map.entry("time", ControlRegisters.TIME),
            Map.entry("misa", ControlRegisters.MISA),
            Map.entry("instret", ControlRegisters.INSTRET),
            Map.entry("minstret", ControlRegisters.INSTRET),
            Map.entry("mhartid", ControlRegisters.MHARTID));

    private RiscVRegisters() {}

    public static String nameOf(int number) {
        return NAMES.get(number);
    }

    public static boolean isName(String word) {
        return NUMBERS.containsKey(word);
    }

    /** Whether a word is a register for an instruction. For most, {@code f1} is as good a label as any. */
    static boolean isRegisterOf(String mnemonic, String word) {
        return isName(word) || (mnemonic.startsWith("f") && FloatRegisters.isName(word));
    }

    static int numberOf(String name) {
        return requireNonNull(NUMBERS.get(name));
    }

    static Set<String> names() {
        return NUMBERS.keySet();
    }

    /** The control registers that Lockstep has. */
    static Map<String, Integer> control() {
        return CONTROL;
    }

    private static Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (int number = 0; number < NAMES.size(); number++) {
            numbers.put(NAMES.get(number), number);
            numbers.put("x" + number, number);
        }
        numbers.put("fp", Registers.RBP);
        return numbers;
    }
}
