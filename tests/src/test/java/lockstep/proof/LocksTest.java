package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's locks are proved, and have the costs that the textbooks give. */
class LocksTest extends Workspace {
    private static Outcome lockstep(String command) {
        return Lockstep.command(Lockstep.words(command), new byte[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tas",
                "ttas",
                "backoff",
                "cas",
                "lrsc",
                "amoswap",
                "ticket",
                "handoff",
                "mcs",
                "clh",
                "bakery",
                "kspin",
                "yield",
                "park",
                "futex",
                "twophase",
                "fastpath",
                "inherit"
            })
    void excludesTwoThreadsAndThree(String lock) {
        assertThat(lockstep("check --lock " + lock).out()).startsWith("verified");
        assertThat(lockstep("check --threads 3 --rounds 1 --lock " + lock).out())
                .startsWith("verified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"peterson", "dekker"})
    void excludesTwoThreadsAndRefusesThree(String lock) {
        assertThat(lockstep("check --lock " + lock).out()).startsWith("verified");
        assertThat(lockstep("check --threads 3 --lock " + lock).out()).contains(lock + " works for at most 2 threads");
    }

    @ParameterizedTest
    @CsvSource({
        "ticket, verified",
        "handoff, verified",
        "mcs, verified",
        "clh, verified",
        "tas, unbounded",
        "cas, unbounded",
        "ttas, unbounded",
        "lrsc, unbounded",
        "amoswap, unbounded",
        "backoff, unbounded"
    })
    void waitingIsBoundedOrNot(String lock, String verdict) {
        assertThat(lockstep("check --fair --lock " + lock)
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow())
                .contains(verdict);
    }

    /** What a waiter does between tries. It may use %r8d, which starts at 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "incl %r8d; andl $255, %r8d",
                "movl $1, 64(%rdi,%rsi,4); movl $0, 64(%rdi,%rsi,4)",
                "lock incl 64(%rdi); lock decl 64(%rdi)"
            })
    void aSpinIsWaitingHoweverLongOrBusyItsLap(String between) {
        String unfair = """
                my_acquire: xorl %r8d, %r8d
                1:  lock btsl $0, (%rdi); jnc 2f
                    BETWEEN; jmp 1b
                my_release: movl $0, (%rdi)
                2:  ret
                """;
        String fair = """
                my_acquire: xorl %r8d, %r8d
                    movl $1, %eax; lock xaddl %eax, (%rdi)
                1:  cmpl %eax, 4(%rdi); je 2f
                    BETWEEN; jmp 1b
                my_release: lock incl 4(%rdi)
                2:  ret
                """;
        String options = "--lock my --fair --store-buffer 3";

        assertThat(command("check", unfair.replace("BETWEEN", between), options, "")
                        .out())
                .startsWith("violation (unbounded-waiting)");
        assertThat(command("check", fair.replace("BETWEEN", between), options, "")
                        .out())
                .startsWith("verified");
    }

    @Test
    void aLoopTooLongToFollowLeavesFairnessUnproved() {
        String source = """
                my_acquire: movl $30000, %ecx
                1:  orl $0, (%rdi); loop 1b
                my_release: ret
                """;

        // On a shared core, the load and the store are a step each.
        assertThat(command("check", source, "--lock my --fair --threads 1 --cores 1 --model sc", "")
                        .out())
                .startsWith("inconclusive: a thread loops for so long");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "compare"})
    void aLockInTwoFilesIsWarnedOf(String name) {
        String source = "my_acquire: jmp tas_acquire\nmy_release: jmp tas_release";
        Path first = write("first.s", source);
        List<String> arguments =
                List.of(name, first.toString(), write("second.s", source).toString(), "--lock", "my", "--cores", "2");

        assertThat(Lockstep.command(arguments, new byte[0]).err())
                .contains("second.s:1:1: warning: this 'my_acquire' is ignored for the one at " + first + ":1;");
        assertThat(Lockstep.command(name, first, "--lock my --cores 2").err()).isEmpty();
    }

    @Test
    void checkingTheLibrarysLockInPlaceOfAFilesIsWarnedOf() {
        assertThat(command("check", "ticket_take: ticket_give: ret", "--lock ticket", "")
                        .err())
                .contains("warning: your files have no 'ticket_acquire', so this is the library's lock");
        assertThat(lockstep("check --lock ticket").err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "run"})
    void aLockGivenAsAProgramIsWarnedOf(String name) {
        String source = "my_acquire: lock btsl $0, (%rdi); ret\nmy_release: ret\n";

        assertThat(command(name, source, "", "").err()).contains("there is no 'main'", "with --lock my?");
        assertThat(command(name, source + "main: ret", "", "").err()).isEmpty();
    }

    @Test
    void maskingInterruptsExcludesOnlyOnOneCore() {
        assertThat(lockstep("check --lock irq --cores 1 --threads 3").out()).startsWith("verified");
        assertThat(lockstep("check --lock irq --cores 2").out()).contains("mutual-exclusion");
    }

    @ParameterizedTest
    @CsvSource({"peterson, mfence", "ticket, lock xaddl"})
    void aLockWithoutItsFenceOrPrefixIsCaught(String lock, String removed) throws IOException {
        Path locks = Lockstep.ROOT.resolve("stdlib-sync/src/main/asm/locks");
        Files.copy(locks.resolve("limits.inc"), folder.resolve("limits.inc"));
        String source = Files.readString(locks.resolve(lock + ".s")).replace(removed, removed.replaceFirst("\\w+", ""));

        assertThat(command("check", source, "--lock " + lock, "").out()).contains("violation (mutual-exclusion)");
    }

    @Test
    void theKernelSpinlockIsSafeAgainstItsOwnHandlerAndPanicsAtMisuse() {
        String source = """
                .data
                interrupt_vectors: .fill 32, 8, 0
                        .quad tick
                m:      .long 0
                ticks:  .long 0
                .text
                turn:   leaq m, %rdi
                        call kspin_acquire
                        incl ticks
                        leaq m, %rdi
                        jmp kspin_release
                tick:   pushq %rax; pushq %rcx; pushq %rdi
                        call turn
                        popq %rdi; popq %rcx; popq %rax
                        iretq
                main:   sti
                        movl $500, %ebx
                1:      call turn
                        decl %ebx
                        jnz 1b
                        cli
                        hlt
                """;
        Outcome outcome = run(source, "--bare --cores 2 --quantum 200 --show ticks --json -");

        assertThat(outcome.total("interrupts")).isGreaterThan(50);
        assertThat(outcome.value("ticks")).isEqualTo(1000 + outcome.total("interrupts"));
        assertThat(run(".lcomm m, 4\n1: leaq m, %rdi\ncall kspin_acquire\njmp 1b")
                        .err())
                .contains("already holds");
        assertThat(run(".lcomm m, 4\nleaq m, %rdi\ncall kspin_release").err()).contains("does not hold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rwlock", "barrier", "spin", "channel"})
    void aSmallProgramOnEachPrimitiveIsVerified(String name) {
        Tools.require("gcc");
        Path assembly = folder.resolve("p.s");
        Tools.succeed("gcc -S -O1", Lockstep.ROOT.resolve("tests/src/test/check/" + name + ".c"), "-o", assembly);

        assertThat(Lockstep.command("check", assembly, "").out())
                .startsWith("verified")
                .contains("Every interleaving ends the same way", "status 0");
    }

    /** The figures of a comparison, by lock and cores: cycles, transfers, fairness, overtaken. */
    private static Map<String, double[]> figures(String options) {
        return lockstep("compare --csv - " + options)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.toMap(
                        cells -> cells[0] + cells[1],
                        cells -> Arrays.stream(cells)
                                .skip(3)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }

    @Test
    void theKnownShapesComeOutOfTheCacheModel() {
        Map<String, double[]> figures = figures("--lock tas,ticket,mcs --cores 1,4,32");

        assertThat(figures.get("mcs32")[1]).isLessThanOrEqualTo(1.5 * figures.get("mcs4")[1]);
        assertThat(figures.get("ticket32")[1]).isGreaterThanOrEqualTo(4 * figures.get("ticket4")[1]);
        assertThat(figures.get("tas32")[0]).isGreaterThanOrEqualTo(3 * figures.get("mcs32")[0]);
        assertThat(figures.get("tas1")[0]).isLessThanOrEqualTo(figures.get("mcs1")[0]);
        assertThat(figures.get("ticket32")[2]).isGreaterThan(0.99);
    }

    @Test
    void readingBeforeSwappingSavesTrafficWhileTheLockIsHeld() {
        Map<String, double[]> figures = figures("--lock tas,ttas,backoff --cores 8 --critical 2000");

        assertThat(List.of(figures.get("ttas8")[1], figures.get("backoff8")[1]))
                .allMatch(transfers -> transfers < figures.get("tas8")[1] / 2);
    }

    @Test
    void sleepingBeatsSpinningWhenThreadsOutnumberCores() {
        Map<String, double[]> figures = figures("--lock tas,futex --cores 2 --threads 8 --critical 10000");

        assertThat(figures.get("futex2")[0]).isLessThan(figures.get("tas2")[0]);
    }

    @Test
    void aLockThatFailsIsMarkedAndNotScored() {
        Outcome outcome = command(
                "compare",
                "open_acquire: open_release: shut_release: ret\nshut_acquire: jmp tas_acquire",
                "--lock open,shut --cores 2 --csv " + folder.resolve("t.csv"),
                "");

        assertThat(outcome.out()).contains("FAILED: breaks mutual exclusion", "FAILED: hangs");
        assertThat(folder.resolve("t.csv"))
                .hasContent("lock,cores,threads,cycles_per_acquire,transfers_per_acquire,fairness,max_overtaken\n"
                        + "open,2,2,,,,\nshut,2,2,,,,\n");
    }
}
