package lockstep.isa.riscv;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Registers;

/** The names of RISC-V's floating-point registers, and where in the register file each lies. */
public final class FloatRegisters {
    /** In the order of their numbers. */
    public static final List<String> NAMES =
            List.of(("ft0 ft1 ft2 ft3 ft4 ft5 ft6 ft7 fs0 fs1 fa0 fa1 fa2 fa3 fa4 fa5 fa6 fa7"
                            + " fs2 fs3 fs4 fs5 fs6 fs7 fs8 fs9 fs10 fs11 ft8 ft9 ft10 ft11")
                    .split(" ", -1));

    private static final Map<String, Integer> NUMBERS = Collections.unmodifiableMap(numbers());

    private FloatRegisters() {}

    public static boolean isName(String word) {
        return NUMBERS.containsKey(word);
    }

    public static int numberOf(String name) {
        return requireNonNull(NUMBERS.get(name));
    }

    /** The name of a register in the register file, if it is one of these. */
    public static Optional<String> nameOf(int number) {
        return NAMES.stream().filter(name -> numberOf(name) == number).findFirst();
    }

    private static Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new HashMap<>();
        for (String name : NAMES) {
            int index = Integer.parseInt(name.substring(2));
            int number = switch (name.charAt(1)) {
                case 'a' -> Registers.vector(index);
                case 's' -> Registers.FIRST_SAVED_FLOAT + index;
                default -> Registers.vector(Registers.FLOAT_ARGUMENTS) + index;
            };
            numbers.put(name, number);
            numbers.put("f" + NAMES.indexOf(name), number);
        }
        return numbers;
    }
}
