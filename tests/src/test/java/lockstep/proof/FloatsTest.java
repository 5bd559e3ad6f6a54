package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a search makes of floating point. */
class FloatsTest extends Verdicts {
    private static final String ADD = "total += 0.25";
    private static final String LOCKED = "pthread_mutex_lock(&m); " + ADD + "; pthread_mutex_unlock(&m)";

    private static List<String> outputsOf(Outcome outcome) {
        return outcome.json().get("outcomes").findValuesAsText("stdout");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -O2", "clang -O0", "riscv64-linux-gnu-gcc -O1"})
    void aLostUpdateOfADoubleIsFoundAndALockCuresIt(String compiler) {
        String globals = "double total; pthread_mutex_t m;";
        String after = "assert(total == 0.5)";

        assertThat(verdictOf(compile(compiler, twoThreads(globals, ADD, ADD, after)), ""))
                .isEqualTo("assertion");
        assertThat(verdictOf(compile(compiler, twoThreads(globals, LOCKED, LOCKED, after)), ""))
                .isEqualTo("verified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--exact"})
    void aDoubleOnItsWayToPrintfIsPartOfTheState(String options) {
        String print = "double x = total; y = 1; printf(\"%g\", x * 2)";
        Path file = compile(
                "gcc -O2", twoThreads("volatile double total; volatile int y;", "total = 1.5; y = 2", print, ""));

        assertThat(outputsOf(Lockstep.command("check", file, options + " --json -")))
                .containsExactlyInAnyOrder("0", "3");
    }

    @Test
    void aNumberThatOnlyTheKernelTouchesIsPartOfTheState() {
        String source =
                DATA + "main: li a7, 44; ecall; sw a7, x, t0; beqz a0, 1f; li a7, 3; ecall; 1: li a7, 10; ecall";

        assertThat(outputsOf(check(source, "--threads 2"))).hasSize(2).allMatch(text -> text.matches("0\\.\\d{9,}"));
    }

    @Test
    void outcomesShowADoubleAsANumber() {
        Path file = compile("gcc -g", twoThreads("double total;", ADD, ADD, ""));

        assertThat(Lockstep.command("check", file, "--show total").out()).contains("total = 0.25", "total = 0.5");
    }

    @Test
    void aFunctionOfMathIsNoFence() {
        String source = twoThreads(
                "double sin(double); volatile int x, y, a, b; volatile double d;",
                "x = 1; d = sin(d); a = y",
                "y = 1; d = sin(d); b = x",
                "assert(a || b)");

        assertThat(verdictOf(compile("gcc -O1", source), "")).isEqualTo("assertion");
        assertThat(verdictOf(compile("gcc -O1", source), "--model sc")).isEqualTo("verified");
    }

    @Test
    void aLoopThatCountsInDoublesIsNotTakenForEndless() {
        String loop = "for (double d = 0; d < 1e9; d++) x = 1";
        Path file = compile("gcc -O1", twoThreads("volatile int x;", loop, "x = 2", ""));

        assertThat(Lockstep.command("check", file, "--max-states 20000").out())
                .contains("keeps going round")
                .doesNotContain("for ever");
    }

    /** The reader gets a 0 in t2, by way of the flag in t1, and adds that to the address of the data. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        fcvt.d.w ft0, t1; fsub.d ft0, ft0, ft0; fcvt.w.d t2, ft0                      => verified
        fcvt.s.w ft0, t1; fmadd.s ft0, ft1, ft1, ft0; feq.s t2, ft0, ft0              => verified
        fcvt.s.w ft0, t1; frflags t2                                                  => verified
        fsrm t1; fcvt.s.w ft0, zero; fmv.x.w t2, ft0                                  => verified
        fcvt.s.w ft0, t1; fcvt.s.w ft0, zero; fmv.x.w t2, ft0                         => assertion
        fcvt.s.w ft0, t1; fsflags zero; frflags t2                                    => assertion
        fcvt.s.w ft0, t1; frrm t2                                                     => assertion
        fsrm t1; fcvt.s.w ft0, zero, rtz; fmv.x.w t2, ft0                             => assertion
        fsrm t1; fcvt.d.w ft0, zero; fmv.x.d t2, ft0                                  => assertion
        fsrm t1; fcvt.s.w ft0, zero; li t2, 0                                         => assertion
        fcvt.s.w ft0, t1; fmadd.s ft0, ft0, ft0, ft0; fmadd.s ft1, ft1, ft1, ft1; feq.s t2, ft1, ft1 => assertion
        """)
    void dependenciesUnderRvwmoAreThoseOfTheManual(String reader, String verdict) {
        String source = DATA + """
                .globl main
                main:   la s0, x
                        bnez a0, 1f
                        li t0, 1; sw t0, 0(s0); fence w, w; sw t0, 4(s0); ret
                1:      lw t1, 4(s0)
                        %s
                        add t2, t2, s0; lw t2, 0(t2)
                        slt t2, t2, t1; seqz t2, t2; assert t2; li a0, 0; ret
                """.formatted(reader);

        assertThat(verdictOf(source, "--threads 2 --model rvwmo")).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        fmv.d.x ft0, zero => verified
        fmv.d.x fs4, zero => calling-convention
        fsrmi 1           => calling-convention
        """)
    void aLockMustKeepItsCallersSavedRegistersAndMode(String deed, String verdict) {
        String source = ".arch rv64\nmy_acquire: li t0, 1; 1: amoswap.w.aq t1, t0, (a0); bnez t1, 1b; " + deed
                + "; ret\nmy_release: amoswap.w.rl zero, zero, (a0); ret";

        assertThat(verdictOf(source, "--lock my")).isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -O0", "riscv64-linux-gnu-gcc -O0"})
    void aDoubleThatWasNeverWrittenMayNotDecideAnything(String compiler) {
        for (String use : List.of("if (d > 2) puts(\"big\")", "printf(\"%f\", d)")) {
            Path file = compile(compiler, "int main(void) { double *p = malloc(8), d = *p * 3 + 1; " + use + "; }");

            assertThat(verdictOf(file, "")).as(use).isEqualTo("uninitialised");
        }
    }

    /** The two orders of the threads leave different values in a vector register, which printf is told to ignore. */
    @Test
    void anIntegerProgramKeepsNoVectorForPrintf() {
        String source = DATA + """
                main: %s; movl $1, x; movl $y, %%edi; xorl %%eax, %%eax; call printf; xorl %%eax, %%eax; ret
                """;

        assertThat(statesOf(source.formatted("movd x, %xmm0"))).isEqualTo(statesOf(source.formatted("movl x, %eax")));
    }

    private long statesOf(String source) {
        return check(source, "--threads 3").json().get("states").asLong();
    }
}
