package lockstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code check} says under rvwmo of locks and programs, how it shows that, and what it advises. */
class WeakOrderTest extends Verdicts {
    private static final Path SOURCES = Lockstep.ROOT.resolve("tests/src/test/proofs/riscv");
    private static final Path MESSAGE = Lockstep.example("ordering/message_passing.s");
    private static final Pattern PIECE = Pattern.compile("\\.aq|(?<=\\.aq)rl|\\.rl|fence .*");
    private static final String WEAK = " --model rvwmo";
    private static final String TWO = "--threads 2" + WEAK;

    /** Thread 0 runs the first code and thread 1 the second, with x at s0, and y and z 64 and 128 bytes on. */
    private static String pair(String first, String second) {
        return ".arch rv64\n.data\n.balign 64\nx: .zero 64\ny: .zero 64\nz: .zero 64\n.text\n"
                + "main: la s0, x; li t1, 1; mv s1, ra; bnez a0, second\n" + first + "\nli a0, 0; jr s1\nsecond:\n"
                + second + "\nli a0, 0; jr s1\n";
    }

    private static String sending(String reader) {
        return pair("sw t1, 0(s0); fence w, w; sw t1, 64(s0)", "1: lw t0, 64(s0); beqz t0, 1b; " + reader);
    }

    @ParameterizedTest
    @CsvSource({
        "swap, --lock my --threads 3, 2",
        "lrsc, --lock my --threads 3, 2",
        "ticket, --lock my --threads 3, 2",
        "mcs, --lock my --threads 3, 5",
        "semaphore, --semaphore my --threads 2, 2",
        "rwlock, --rwlock my --threads 2, 4",
        "barrier, --barrier my, 2"
    })
    void aPrimitiveHoldsWithItsOrderingAndFailsWithAnyPieceOut(String name, String options, int count) {
        String source = read(SOURCES.resolve(name + ".s"));
        List<MatchResult> pieces = PIECE.matcher(source).results().toList();

        assertThat(verdictOf(source, options + WEAK)).isEqualTo("verified");
        assertThat(pieces).hasSize(count);
        for (MatchResult piece : pieces) {
            String rest = source.substring(piece.end());
            String without = source.substring(0, piece.start()) + (rest.startsWith("rl") ? "." : "") + rest;
            assertThat(verdictOf(without, options + WEAK)).as(without).isIn("contract", "deadlock");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--lock amoswap --threads 3",
                "--lock lrsc --threads 3",
                "--lock ticket --fair",
                "--lock mcs",
                "--lock futex",
                "--semaphore sem --threads 2",
                "--condition pthread_cond --threads 2",
                "--rwlock pthread_rwlock_rdlock,pthread_rwlock_unlock,pthread_rwlock_wrlock,pthread_rwlock_unlock"
                        + " --threads 2"
            })
    void theLibraryProtectsTheDataOfRiscVCallers(String options) {
        assertThat(Lockstep.command(Lockstep.words("check " + options + WEAK), new byte[0])
                        .out())
                .startsWith("verified");
    }

    /** Thread 1 lets thread 0 go. With two threads and three rounds, each must be tried as a writer and as a reader. */
    @ParameterizedTest
    @CsvSource({"rw, rw, verified", "r, rw, contract", "rw, w, contract"})
    void aBarrierMustPublishWhatEveryThreadHasDone(String master, String other, String verdict) {
        String source = ".arch rv64\nmy_wait: beqz a1, 2f; 1: lw t0, 0(a0); beqz t0, 1b; fence " + master
                + ", rw; sw zero, 0(a0); ret\n2: li t0, 1; fence " + other
                + ", w; sw t0, 0(a0); 3: lw t0, 0(a0); bnez t0, 3b; fence r, r; ret\n";

        assertThat(verdictOf(source, "--barrier my --threads 2" + WEAK)).isEqualTo(verdict);
    }

    /** A new block happens to hold zeros, so no value gives this away. */
    @ParameterizedTest
    @CsvSource({"RELEASE, ACQUIRE, verified", "RELAXED, ACQUIRE, uninitialised", "RELEASE, RELAXED, uninitialised"})
    void aWordHasNoValueForOtherThreadsUntilItsFirstStoreIsVisible(String store, String load, String verdict) {
        String source =
                "int *block, ready, count;\nvoid *fill(void *p) { *block = 0; count = *(volatile int *) block ? 1 : 0;"
                        + " __atomic_store_n(&ready, 1, __ATOMIC_" + store + "); return 0; }\n"
                        + "int main(void) { pthread_t t; int *own = block = malloc(4); pthread_create(&t, 0, fill, 0);"
                        + " while (!__atomic_load_n(&ready, __ATOMIC_" + load
                        + ")); if (*own) puts(\"set\"); pthread_join(t, 0); }\n";

        assertThat(verdictOf(compile("riscv64-linux-gnu-gcc -O0", source), WEAK))
                .isEqualTo(verdict);
    }

    @Test
    void aLoopThatRetriesARelaxedCompareAndSwapIsDecided() {
        String add = "int old = n; while (!atomic_compare_exchange_weak_explicit(&n, &old, old + 1, 0, 0))";
        String source = twoThreads("atomic_int n;", add + "; " + add.substring(4), add, "assert(n == 3)");

        assertThat(verdictOf(compile("riscv64-linux-gnu-gcc -O2", source), "--max-states 200000" + WEAK))
                .isEqualTo("verified");
    }

    @Test
    void aReleaseMustKeepLoadsInsideToo() {
        String lock = read(SOURCES.resolve("ticket.s")).replace("rw, w", "w, w");

        assertThat(verdictOf(lock, "--lock my" + WEAK)).isEqualTo("contract");
        assertThat(command("check", lock, "--lock my" + WEAK, "").prose())
                .contains("slipped out past my_release", "the caller's load of the protected data", "'fence r, w'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lw t2, 0(s0)                                                      | assertion",
                "fence r, r; lw t2, 0(s0)                                          | verified",
                "fence.tso; lw t2, 0(s0)                                           | verified",
                "fence w, rw; fence r, w; fence.i; lw t2, 0(s0)                    | assertion",
                "xor t0, t0, t0; add t0, t0, s0; lw t2, 0(t0)                      | verified",
                "sd t0, -8(sp); ld t0, -8(sp); add t0, t0, s0; lw t2, -1(t0)       | verified",
                "li t3, 200; 2: addi t3, t3, -1; bnez t3, 2b; lw t2, 0(s0)         | assertion",
                "la t3, 2f - 1; add t3, t3, t0; jr t3; 2: lw t2, 0(s0)             | assertion",
                "jal 2f; j 3f; 2: lw t2, 0(s0); ret; 3:                            | assertion",
                "jal 2f; j 3f; 2: add ra, ra, t0; addi ra, ra, -1; ret; 3: lw t2, 0(s0) | assertion",
                "mv a0, s0; call strlen; mv t2, a0                                 | assertion",
                "addi a0, s0, 128; call pthread_mutex_lock; lw t2, 0(s0)           | verified",
                "csrr t3, mhartid; csrci mstatus, 8; rdcycle t3; lw t2, 0(s0)      | assertion",
                "call sched_yield; lw t2, 0(s0)                                    | verified"
            })
    void aLoadPassesASpinLoopUnlessSomethingHoldsIt(String reader, String verdict) {
        assertThat(verdictOf(sending(reader + "; assert t2"), TWO + " --ignore misuse"))
                .isEqualTo(verdict);
    }

    /** Under sc neither has a race on x, so the search begins by guessing that x is not contended. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sw t1, 0(s0); sw t1, 64(s0); fence",
                "sw t1, 0(s0); addi t0, s0, 64; amoswap.w zero, t1, (t0); fence",
                "sw t1, 0(s0); sw.rl t1, 128(s0); sw t1, 64(s0)",
                "mv a0, s0; li a1, 1; li a2, 1; call memset; li t1, 1; sw t1, 64(s0)",
                "lw t2, 0(s0); sw t1, 64(s0); assert_eq t2, 0; fence; sw t1, 0(s0)"
            })
    void aStorePassesEarlierAccessesThatLookFreeOfRaces(String writer) {
        String reader = "1: lw t0, 64(s0); beqz t0, 1b; fence; "
                + (writer.startsWith("lw") ? "sw t1, 0(s0)" : "lw t2, 0(s0); assert t2");

        assertThat(verdictOf(pair(writer, reader), "--threads 2")).isEqualTo("verified");
        assertThat(verdictOf(pair(writer, reader), TWO)).isEqualTo("assertion");
    }

    @Test
    void x86CodeKeepsItsOrderAndOneCoreKeepsEverybodys() {
        String x86 = DATA + "main: testl %edi, %edi; jnz 1f; movl $1, x; movl $1, y; xorl %eax, %eax; ret\n"
                + "1: cmpl $0, y; je 1b; assert x; xorl %eax, %eax; ret\n";

        assertThat(verdictOf(x86, TWO)).isEqualTo("verified");
        assertThat(verdictOf(MESSAGE, TWO + " --cores 1")).isEqualTo("verified");
        assertThat(verdictOf(MESSAGE, TWO + " --cores 2")).isEqualTo("assertion");
    }

    @Test
    void aStoreThatIsAlwaysOvertakenStillDrainsInTheEnd() {
        String source = pair(
                "sw t1, 0(s0); 1: sw t1, 128(s0); lw t0, 64(s0); beqz t0, 1b",
                "1: lw t0, 0(s0); beqz t0, 1b; lw t0, 128(s0); sw t1, 64(s0)");

        assertThat(verdictOf(source, TWO + " --store-buffer 3")).isEqualTo("verified");
    }

    @Test
    void theVerdictSaysWhenItRestsOnASystemCall() {
        String source = sending("li a0, 8; call malloc; lw t2, 0(s0); assert t2");

        assertThat(command("check", source, TWO, "").out())
                .startsWith("verified")
                .contains("malloc or printf, is a fence");
        assertThat(command("check", sending(""), TWO, "").out())
                .startsWith("verified")
                .doesNotContain("is a fence");
    }

    @Test
    void theWindowIsABoundThatTheVerdictNames() {
        String source = sending("lw t2, 128(s0); ".repeat(3) + "lw t2, 0(s0); assert t2");

        assertThat(check(source, TWO + " --store-buffer 5").json().get("bounds").asText())
                .contains("a window of 5 accesses");
        assertThat(verdictOf(source, TWO + " --store-buffer 5")).isEqualTo("verified");
        assertThat(verdictOf(source, TWO + " --store-buffer 6")).isEqualTo("assertion");
    }

    @ParameterizedTest
    @CsvSource({
        "-O0, memory_order_release, memory_order_acquire, verified",
        "-O2, memory_order_release, memory_order_acquire, verified",
        "-O0, memory_order_relaxed, memory_order_acquire, assertion",
        "-O0, memory_order_release, memory_order_relaxed, assertion",
        "-O2, memory_order_release, memory_order_relaxed, assertion"
    })
    void theOrdersOfC11AreTheOnesThatGccEmits(String level, String store, String load, String verdict) {
        Path file = compile(
                "riscv64-linux-gnu-gcc " + level,
                twoThreads(
                        "int *data; int *_Atomic ready; int seen;",
                        "int *block = malloc(4); *block = 1; seen = 1; atomic_store_explicit(&ready, block, " + store
                                + ")",
                        "while (!atomic_load_explicit(&ready, " + load
                                + ")); assert(seen); data = ready; assert(*data); free(data)",
                        ""));

        assertThat(verdictOf(file, WEAK)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(strings = {"block[1] = 1", "(void) ((volatile int *) block)[1]"})
    void anAccessThatPassesTheLastReferenceUsesAFreedBlock(String use) {
        String source = "int *block; void *drop(void *uses) { if (uses) " + use + ";"
                + " if (__atomic_fetch_sub(block, 1, ORDER) == 1) free(block); return 0; }\n"
                + "int main(void) { pthread_t t; block = calloc(2, 4); *block = 2;"
                + " pthread_create(&t, 0, drop, &t); drop(0); pthread_join(t, 0); }\n";
        String gcc = "riscv64-linux-gnu-gcc -O1 -DORDER=__ATOMIC_";

        assertThat(verdictOf(compile(gcc + "ACQ_REL", source), WEAK)).isEqualTo("verified");
        assertThat(verdictOf(compile(gcc + "RELAXED", source), "")).isEqualTo("verified");
        assertThat(verdictOf(compile(gcc + "RELAXED", source), WEAK)).isEqualTo("memory");
        assertThat(Lockstep.command("check", compile(gcc + "RELAXED", source), WEAK)
                        .prose())
                .contains("which was freed", ".rl on the AMO");
    }

    @Test
    void theTerminalTheReplayThePageAndTheReplNameThePairAndItsRemedy() {
        String[] words = {
            "the load at message_passing.s:51: lw t0, 0(a1)",
            "took effect before",
            "fence r, r",
            "reads message = 0 (early)"
        };
        Path page = folder.resolve("page.html");
        String options = TWO + " -D RELEASE=1";
        String report = Lockstep.command("check", MESSAGE, options + " --report " + page)
                .out();
        String token = report.replaceAll("(?s).*--schedule (\\S+).*", "$1");
        Outcome session = Lockstep.command(
                Lockstep.words("repl " + MESSAGE + " --threads 2 -D RELEASE=1"),
                ":check --model rvwmo\n:continue\n".getBytes(StandardCharsets.UTF_8));

        assertThat(report).contains(words);
        assertThat(Lockstep.run(MESSAGE, "-D RELEASE=1 --schedule " + token).err())
                .contains(words);
        assertThat(read(page).replace("&#x3D;", "=")).contains(words);
        assertThat(session.out()).contains(words);
    }

    @Test
    void anAccessIsBlamedEvenIfTheScheduleEndsBeforeItIsMade() {
        String source = pair(
                "lw t2, 128(s0); addi t2, t2, 1; sw t2, 0(s0); sw t1, 64(s0)",
                "sw t1, 128(s0); 1: lw t0, 64(s0); beqz t0, 1b; fence; lw t2, 0(s0); assert t2");

        assertThat(command("check", source, TWO, "").prose()).contains("Out of order in thread 0", "'fence w, w'");
    }

    @Test
    void theRemedyForAnAtomicIsItsSuffix() {
        String lock = read(SOURCES.resolve("swap.s"));

        assertThat(command("check", lock.replace(".aq", ""), "--lock my" + WEAK, "")
                        .prose())
                .contains("The least that forbids it is .aq on the AMO");
        assertThat(command("check", read(SOURCES.resolve("lrsc.s")).replace(".aq", ""), "--lock my" + WEAK, "")
                        .prose())
                .contains("The least that forbids it is .aq on the lr");
        assertThat(command("check", lock.replace(".rl", ""), "--lock my" + WEAK, "")
                        .prose())
                .contains("The least that forbids it is .rl on the AMO");
    }

    @Test
    void aTokenWhoseReorderingIsNowForbiddenDoesNotFit() {
        String token = Lockstep.command("check", MESSAGE, TWO + " --json -")
                .json()
                .at("/violation/schedule")
                .asText();

        assertThat(Lockstep.run(MESSAGE, "-D RELEASE=1 --schedule " + token).err())
                .doesNotContain("violation");
        assertThat(Lockstep.run(MESSAGE, "--schedule v2:rvwmo:0:2:::0x8.0o7").err())
                .contains("does not fit");
        assertThat(Lockstep.run(MESSAGE, "--schedule v2:tso:0:2:::0x8.0o1").err())
                .contains("does not fit");
        assertThat(Lockstep.run(MESSAGE, "--schedule v2:rvwmo:0:2:::1x3.1g9.1a1")
                        .err())
                .contains("does not fit");
    }
}
