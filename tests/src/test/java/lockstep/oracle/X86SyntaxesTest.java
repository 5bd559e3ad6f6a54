package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.object.Syntax;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random instructions, as disassemblers spell them in each syntax, do what the processor does with their bytes, in code
 * of either width.
 */
class X86SyntaxesTest extends Workspace {
    private static final int ROUNDS = 4;
    private static final Pattern WIDE =
            Pattern.compile("%r(?!bp\\))|[sd]il|16b|c[lq]t[qo]|cdqe|cqo|\\b(?!movq.*xmm|p(?!ush|op))\\w+q\\b");

    @ParameterizedTest
    @CsvSource({"64, INTEL", "64, NASM", "32, GNU", "32, INTEL", "32, NASM"})
    void agreeWithTheProcessor(int bits, Syntax syntax) {
        Tools.require("gcc", "objcopy", "objdump", "ndisasm");
        NativeAssembly tools = new NativeAssembly(folder, bits);
        // qemu does not set the flags of SSE as a processor does.
        boolean triesVectors = !tools.isEmulated();
        X86Cases generator = new X86Cases(bits + syntax.ordinal());
        List<X86Case> cases = Stream.generate(generator::round)
                .limit(bits == 32 ? 2 * ROUNDS : ROUNDS)
                .flatMap(List::stream)
                .filter(each -> triesVectors || !each.code().contains("xmm"))
                // ndisasm gives pinsrw a register of 16 bits, which GNU as and Lockstep do not take.
                .filter(each -> syntax != Syntax.NASM || !each.code().startsWith("pinsrw"))
                .filter(each -> !each.code().contains("1:")
                        && (bits == 64 || !WIDE.matcher(each.code()).find()))
                .toList();

        List<String> codes = cases.stream()
                .map(each -> bits == 32 ? each.code().replace("%rbp", "%ebp") : each.code())
                .toList();
        Path original = write("original.s", routines(codes, Syntax.GNU, bits));
        Path driver = write("driver.s", driver(cases, bits));
        byte[] expected = tools.run(driver, original).bytes();
        List<String> respelt = disassembled(tools.assemble(original), syntax, bits);

        Outcome actual = Lockstep.run(
                driver, write("respelt.s", routines(respelt, syntax, bits)).toString());

        assertThat(actual.err()).isEmpty();
        assertThat(cases).hasSizeGreaterThan(600).hasSameSizeAs(respelt);
        assertThat(IntStream.range(0, cases.size())
                        .filter(i -> !Arrays.equals(
                                cases.get(i).result(expected, i), cases.get(i).result(actual.bytes(), i)))
                        .mapToObj(respelt::get)
                        .limit(20))
                .isEmpty();
    }

    private static String routines(List<String> codes, Syntax syntax, int bits) {
        StringBuilder text =
                new StringBuilder(syntax == Syntax.NASM ? "bits " + bits + "\nsection .text\n" : ".code" + bits + "\n");
        text.append(syntax == Syntax.INTEL ? ".intel_syntax noprefix\n" : "");
        for (int i = 0; i < codes.size(); i++) {
            text.append((syntax == Syntax.NASM ? "global" : ".globl") + " case" + i + "\ncase" + i + ":\n"
                    + codes.get(i) + "\nret\n");
        }
        return text.toString();
    }

    /** The instructions of each routine. */
    private List<String> disassembled(Path object, Syntax syntax, int bits) {
        Path raw = folder.resolve("raw");
        Tools.succeed("objcopy -O binary -j .text", object, raw);
        Stream<String> lines = syntax == Syntax.NASM
                ? Tools.succeed("ndisasm -b" + bits, raw)
                        .out()
                        .lines()
                        .filter(line -> !line.startsWith(" "))
                        .map(line -> line.split(" +", 3)[2])
                : Tools.succeed(
                                "objdump -d --no-show-raw-insn --no-addresses -M",
                                syntax == Syntax.INTEL ? "intel" : "att",
                                object)
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("\t"))
                        .map(String::strip);
        return List.of(lines.collect(Collectors.joining("\n", "", "\n")).split("(?m)^ret\n"));
    }

    /**
     * The program of {@link X86Case}, which for 32 bits loads and saves the low halves of the registers that there are.
     */
    private static String driver(List<X86Case> cases, int bits) {
        String program = X86Case.program(IntStream.range(0, cases.size())
                        .mapToObj(i -> cases.get(i).doing("call case" + i))
                        .toList())
                .replace("main", "_start");
        if (bits == 64) {
            return program;
        }
        String narrow = program.replaceAll("(?m)^.*%r\\d.*\n", "")
                .replaceAll("\\b(mov|add|lea|push|pop|pushf|popf)q\\b", "$1l")
                .replace("(%rip)", "")
                .replace("%r", "%e");
        return narrow.replace(
                        "movl $1, %eax\n movl $1, %edi\n leal states, %esi",
                        "movl $4, %eax\n movl $1, %ebx\n leal states, %ecx")
                .replace("movl $60, %eax\n xorl %edi, %edi", "movl $1, %eax\n xorl %ebx, %ebx")
                .replace("syscall", "int $0x80");
    }
}
