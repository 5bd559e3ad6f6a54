package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.isa.Declaration;
import lockstep.isa.riscv.RiscV;
import lockstep.object.Spelling;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random instructions on random states leave registers and memory as qemu-riscv64 does. */
class RiscVInstructionsTest extends Workspace {
    private static final int ROUNDS = 25;

    /** The registers that cases use, after which come four words of memory. s0 points at those. */
    private static final List<String> REGISTERS = Lockstep.words("a0 a1 a2 t0 t6 s11");

    private static final int WORDS = REGISTERS.size() + 4;
    private static final Pattern SPECIAL =
            Pattern.compile("j.*|ret|la|auipc|csr.*|rd.*|e(call|break)|unimp|wfi|mret|assert.*|critical_.*|pause|fence"
                    + "|sc\\..|..\\.(aq|rl)");

    private Random random;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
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
                    String operands = Lockstep.words(form.replace(",", "")).stream()
                            .map(kind -> operand(kind, name))
                            .collect(Collectors.joining(", "));
                    cases.add(name + annotation + " " + operands + (form.contains("label") ? "; not a0, a0; 1:" : ""));
                }
            }
        }
        cases.add("lr.d a0, (s0); sc.d a1, a2, (s0); sc.d t0, a0, (s0); snez t0, t0");
        cases.add("lui a0, %hi(states+2047); addi a0, a0, %lo(states+2047); 1: auipc a1,"
                + " %pcrel_hi(states); addi a1, a1, %pcrel_lo(1b); sub a0, a0, a1; li a1, 0");
        return cases;
    }

    private String operand(String kind, String name) {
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
        if (name.matches("s(ll|rl|ra).*")) {
            return "" + (value & (name.endsWith("w") ? 31 : 63));
        }
        return "" + (name.equals("li") ? value : name.equals("lui") ? value & 0xfffff : value << 52 >> 52);
    }

    /** Runs each case on a state of its own, in place, and then writes all the states out. */
    private String program(List<String> cases) {
        StringBuilder text = new StringBuilder(".data\n.balign 8\nstates:\n");
        for (int i = 0; i < cases.size() * WORDS; i++) {
            text.append(".dword " + RandomValues.next(random) + "\n");
        }
        text.append(".text\nload:\n" + forEachRegister("ld") + "ret\nsave:\n" + forEachRegister("sd") + "addi s0, s0, "
                + 8 * WORDS + "\nret\n");
        text.append(".globl _start\n_start:\nlla s0, states+" + 8 * REGISTERS.size() + "\n");
        cases.forEach(each -> text.append("call load\n" + each + "\ncall save\n"));
        return text + "li a0, 1\nlla a1, states\nli a2, " + 8 * WORDS * cases.size()
                + "\nli a7, 64\necall\nli a0, 0\nli a7, 93\necall\n";
    }

    private static String forEachRegister(String instruction) {
        return REGISTERS.stream()
                .map(name ->
                        instruction + " " + name + ", " + 8 * (REGISTERS.indexOf(name) - REGISTERS.size()) + "(s0)\n")
                .collect(Collectors.joining());
    }
}
