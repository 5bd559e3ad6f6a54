package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What things cost. */
class TimingTest extends Workspace {
    private static final String DATA = ".data\n.balign 64\nx: .zero 8192\n.text\n";

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            nop; addl %eax, %ebx                        | --cores 1             | 2
            imull %eax, %ebx                            | --cores 1             | 3
            movl $1, %ecx; divl %ecx                    | --cores 1             | 21
            movl x, %eax                                | --cores 1             | 121
            movl x, %eax; movl x+60, %eax               | --latency memory=200  | 202
            movl x, %eax; movl x+64, %eax; movl x, %eax | --l1 64,1,64          | 255
            movl x, %eax; lock incl x                   | --cores 1             | 142
            movl %eax, x; nop; mfence                   | --cores 1             | 121
            movl %eax, x; nop                           | --model sc            | 122
            movl x, %eax; lock incl x; imull %eax, %eax | --functional          | 3
            """)
    void cyclesAreThoseOfTheManual(String code, String options, long cycles) {
        assertThat(run(DATA + code, options + " --json -").json().get("cycles").asLong())
                .isEqualTo(cycles);
    }

    @Test
    void storeMissesOverlapUntilTheBufferIsFull() {
        String stores = DATA
                + ".set i, 0\n.rept 8\nmovl %eax, x+64*i\n.set i, i+1\n.endr\nrdtsc\nmovl %eax,"
                + " when\n.data\nwhen: .long 0";

        assertThat(run(stores, "--show when --json -").value("when")).isEqualTo(8);
        assertThat(run(stores, "--show when --json - --store-buffer 2").value("when"))
                .isGreaterThan(5 * 120);
    }

    @Test
    void sharingALineCostsFarMoreThanNotSharingIt() {
        String counters = DATA + "imulq $STRIDE, %rdi\nmovl $2000, %ecx\n1: lock incl x(%rdi)\nloop 1b";
        Outcome shared = run(counters, "--threads 4 -D STRIDE=4 --json -");
        Outcome apart = run(counters, "--threads 4 -D STRIDE=64 --json -");

        assertThat(apart.total("invalidations")).isZero();
        assertThat(shared.total("invalidations")).isGreaterThan(4000);
        assertThat(shared.total("cycles")).isGreaterThan(5 * apart.total("cycles"));
    }

    @Test
    void spinningIsCountedAndCostsTheHostAlmostNothing() {
        Outcome outcome = run(DATA + """
                main:   testl %edi, %edi
                        jz 2f
                1:      cmpl $0, x
                        je 1b
                        jmp 3f
                2:      movl $20, %edi
                        call sleep
                        movl $1, x
                3:""", "--threads 2 --json -");

        assertThat(outcome.status()).isZero();
        assertThat(outcome.total("spinning_cycles")).isBetween(19_900_000_000L, 20_000_100_000L);
        assertThat(outcome.total("instructions")).isBetween(19_900_000_000L, 20_000_100_000L);
        assertThat(outcome.total("l1_hits")).isBetween(9_950_000_000L, 10_000_100_000L);
    }

    @Test
    void theTimerInterruptsAboutOnceAQuantum() {
        assertThat(run("movl $1000000, %ecx\n1: loop 1b", "--quantum 10000 --json -")
                        .total("interrupts"))
                .isBetween(95L, 105L);
    }

    @Test
    void statisticsHaveARowForEachCore() {
        assertThat(run("nop; nop", "--cores 2 --stats").err()).isEqualTo("""
                core  cycles  instructions  L1 hits  L1 misses  transfers  invalidations  interrupts  spinning  idle
                   0       2             2        0          0          0              0           0         0     0
                   1       2             0        0          0          0              0           0         0     2
                 all       2             2        0          0          0              0           0         0     2
                """);
    }
}
