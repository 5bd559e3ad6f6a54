package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.ieee754.Precision;
import lockstep.isa.Declaration;
import lockstep.isa.riscv.RiscV;
import lockstep.object.Spelling;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random instructions on random states leave registers and memory as qemu-riscv64 does. */
class RiscVInstructionsTest extends Workspace {
    private static final int ROUNDS = 25;

    private static final List<String> REGISTERS = Lockstep.words("a0 a1 a2 t0 t6 s11");
    private static final List<String> FLOATS = Lockstep.words("fa0 ft1 fs11 f31");

    /** A state has the registers that cases use, then fcsr, and then four words of memory. s0 points at those. */
    private static final int FCSR = REGISTERS.size() + FLOATS.size();

    private static final int WORDS = FCSR + 1 + 4;
    private static final Pattern SPECIAL =
            Pattern.compile("j.*|ret|la|auipc|csr.*|rd.*|e(call|break)|unimp|wfi|mret|assert.*|critical_.*|pause|fence"
                    + "|sc\\..|..\\.(aq|rl)");

    private Random random;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("lockstep.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreeWithQemu(long seed) {
        Tools.require("riscv64-linux-gnu-gcc", "qemu-riscv64");
        random = new Random(seed);
        List<String> cases =
                Stream.generate(this::round).limit(ROUNDS).flatMap(List::stream).toList();
        Path source = write("cases.s", program(cases));
        Path binary = folder.resolve("cases");
        Tools.succeed("riscv64-linux-gnu-gcc -static -nostdlib -mno-relax", source, "-o", binary);
        byte[] expected = Tools.succeed("qemu-riscv64", binary).bytes();

        Outcome actual = Lockstep.run(source, "");

        assertThat(actual.err()).isEmpty();
        assertThat(cases.size()).isGreaterThan(3000);
        assertThat(expected).hasSize(8 * WORDS * cases.size());
        int difference = Arrays.mismatch(expected, actual.bytes());
        assertThat(difference).as(() -> cases.get(difference / (8 * WORDS))).isNegative();
    }

    private List<String> round() {
        List<String> cases = new ArrayList<>();
        for (Declaration declaration : new RiscV(Spelling.RV64).declarations()) {
            String name = declaration.names().get(0);
            String annotation =
                    declaration.remarks().contains(".aq") ? RandomValues.pick(random, List.of("", ".aq", ".aqrl")) : "";
            for (String form : declaration.forms()) {
                if (!SPECIAL.matcher(name).matches() && !form.matches(".*(symbol|%).*")) {
                    cases.add(instruction(spelling(name, form) + annotation, form));
                }
            }
        }
        for (String change : List.of("csrrw", "csrrs", "csrrc")) {
            cases.add(change + " a0, " + RandomValues.pick(random, List.of("fflags", "frm", "fcsr", "3")) + ", a1");
        }
        cases.add("lr.d a0, (s0); sc.d a1, a2, (s0); sc.d t0, a0, (s0); snez t0, t0");
        cases.add("lui a0, %hi(states+2047); addi a0, a0, %lo(states+2047); 1: auipc a1,"
                + " %pcrel_hi(states); addi a1, a1, %pcrel_lo(1b); sub a0, a0, a1; li a1, 0");
        return cases;
    }

    /** GNU as wants an i after the name where the operand is a constant. */
    private static String spelling(String name, String form) {
        return name.startsWith("fs") && form.contains("imm") ? name + "i" : name;
    }

    private String instruction(String name, String form) {
        // GNU as takes no mode for a conversion that is always exact.
        String kinds = name.matches("fcvt\\.d\\.(s|wu?)") ? form.replace(", mode", "") : form;
        String operands = Lockstep.words(kinds.replace(",", "")).stream()
                .map(kind -> operand(kind, name))
                .collect(Collectors.joining(", "));
        return name + " " + operands + (form.contains("label") ? "; not a0, a0; 1:" : "");
    }

    /** Most floats are boxed. */
    private long word(String instruction, int index) {
        if (index < REGISTERS.size() || index > FCSR) {
            return RandomValues.next(random);
        }
        if (index == FCSR) {
            return random.nextBoolean() ? 0 : random.nextInt(5) << 5 | (random.nextBoolean() ? 0 : random.nextInt(32));
        }
        return instruction.matches("\\S*\\.s .*") && random.nextInt(20) > 0
                ? -1L << Integer.SIZE | RandomFloats.next(random, Precision.SINGLE)
                : RandomFloats.next(random, Precision.DOUBLE);
    }

    private String operand(String kind, String name) {
        if (kind.startsWith("f")) {
            return RandomValues.pick(random, FLOATS);
        }
        if (kind.equals("mode")) {
            return RandomValues.pick(random, Lockstep.words("rne rtz rdn rup rmm dyn"));
        }
        if (kind.contains("(")) {
            return (kind.startsWith("offset") ? random.nextInt(24) : 0) + "(s0)";
        }
        if (kind.startsWith("r")) {
            return random.nextInt(12) == 0 ? "zero" : RandomValues.pick(random, REGISTERS);
        }
        if (kind.equals("label")) {
            return "1f";
        }
        long value = RandomValues.next(random);
        if (name.startsWith("fs") && name.endsWith("i")) {
            return "" + (value & 31);
        }
        if (name.matches("s(ll|rl|ra).*")) {
            return "" + (value & (name.endsWith("w") ? 31 : 63));
        }
        return "" + (name.equals("li") ? value : name.equals("lui") ? value & 0xfffff : value << 52 >> 52);
    }

    /** Runs each case on a state of its own, in place, and then writes all the states out. */
    private String program(List<String> cases) {
        StringBuilder text = new StringBuilder(".data\n.balign 8\nstates:\n");
        for (String each : cases) {
            text.append(IntStream.range(0, WORDS)
                    .mapToObj(index -> "" + word(each, index))
                    .collect(Collectors.joining(",", ".dword ", "\n")));
        }
        text.append(".text\nload:\nld a0, -8(s0)\nfscsr a0\n" + forEachRegister("ld") + "ret\nsave:\n"
                + forEachRegister("sd") + "frcsr a0\nsd a0, -8(s0)\naddi s0, s0, " + 8 * WORDS + "\nret\n");
        text.append(".globl _start\n_start:\nlla s0, states+" + 8 * (FCSR + 1) + "\n");
        cases.forEach(each -> text.append("call load\n" + each + "\ncall save\n"));
        return text + "li a0, 1\nlla a1, states\nli a2, " + 8 * WORDS * cases.size()
                + "\nli a7, 64\necall\nli a0, 0\nli a7, 93\necall\n";
    }

    private static String forEachRegister(String instruction) {
        List<String> all = Stream.concat(REGISTERS.stream(), FLOATS.stream()).toList();
        return all.stream()
                .map(name -> (FLOATS.contains(name) ? "f" : "") + instruction + " " + name + ", "
                        + 8 * (all.indexOf(name) - FCSR - 1) + "(s0)\n")
                .collect(Collectors.joining());
    }
}
