package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lockstep.testing.EvenFolders;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The harnesses pass right primitives of several designs, fail wrong ones, and prove the library's. */
class PrimitivesTest extends Verdicts {
    private static final Path SOURCES = Lockstep.ROOT.resolve("tests/src/test/proofs/primitives");

    @TempDir(factory = EvenFolders.class)
    private static Path compiled;

    private static final String SEMAPHORE = """
            my_init: movl %esi, (%rdi); ret
            my_post: lock incl (%rdi); ret
            my_wait: movl (%rdi), %eax; testl %eax, %eax; jz my_wait
                leal -1(%rax), %ecx; lock cmpxchgl %ecx, (%rdi); jne my_wait; ret
            """;

    static Stream<Arguments> implementations() {
        return """
                semaphore | spin_wait,spin_post,init             | verified
                semaphore | sleepy_wait,sleepy_post,init         | verified
                semaphore | monitor_wait,monitor_post,init       | verified
                semaphore | negative_wait,negative_post,init     | verified
                semaphore | once_wait,monitor_post,init          | contract
                semaphore | racy_wait,spin_post,init             | contract
                semaphore | sleepy_wait,thrifty_post,init        | deadlock
                semaphore | sleepy_wait,early_post,init          | deadlock
                semaphore | holding_wait,monitor_post,init       | deadlock
                semaphore | spin_wait,spin_post,binary_init      | deadlock
                condition | counted                              | verified
                condition | listed                               | verified
                condition | handshake                            | verified
                condition | late_wait,counted_signal             | deadlock
                condition | stolen                               | deadlock
                condition | unlocked_wait,counted_signal         | contract
                condition | holding_wait,counted_signal          | deadlock
                condition | counted_wait,counted_signal,counted_signal | deadlock
                condition | impatient_wait,counted_signal        | contract
                rwlock    | word                                 | verified
                rwlock    | switch                               | verified
                rwlock    | monitor                              | verified
                rwlock    | queue                                | verified
                rwlock    | racy_read_acquire,word_read_release,word_write_acquire,word_write_release | contract
                rwlock    | word_write_acquire,word_write_release,word_write_acquire,word_write_release | contract
                rwlock    | hasty_read_acquire,switch_read_release,switch_write_acquire,switch_write_release,\
                switch_init | contract
                rwlock    | monitor_read_acquire,signal_read_release,monitor_write_acquire,\
                monitor_write_release | deadlock
                rwlock    | eager_read_acquire,monitor_read_release,monitor_write_acquire,\
                signal_write_release | contract
                barrier   | central_wait,init                    | verified
                barrier   | monitor_wait,init                    | verified
                barrier   | turnstiles_wait,init                 | verified
                barrier   | flags_wait,init                      | verified
                barrier   | single_wait,init                     | contract
                barrier   | turnstile_wait,init                  | contract
                barrier   | reset_wait,init                      | deadlock
                barrier   | signal_wait,init                     | deadlock
                barrier   | trusting_wait,init                   | contract
                """.lines().map(line -> line.split(" +\\| ")).flatMap(
                cells -> Stream.of("gcc -O0", "riscv64-linux-gnu-gcc -O2")
                        .map(compiler -> Arguments.of(compiler, cells[0], cells[1], cells[2])));
    }

    @ParameterizedTest
    @MethodSource("implementations")
    void getTheirVerdicts(String compiler, String primitive, String name, String verdict) {
        assertThat(verdictOf(assemblyOf(compiler, primitive), "--" + primitive + " " + name))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--lock pthread_mutex --threads 3",
                "--lock pthread_spin --threads 3",
                "--semaphore sem",
                "--condition pthread_cond",
                "--barrier pthread_barrier",
                "--rwlock pthread_rwlock_rdlock,pthread_rwlock_unlock,pthread_rwlock_wrlock,pthread_rwlock_unlock"
            })
    void theLibraryKeepsItsContracts(String options) {
        Outcome outcome = Lockstep.command(Lockstep.words("check " + options), new byte[0]);

        assertThat(outcome.out()).startsWith("verified");
        // A routine that is under test is explored. Only the condition variable rests on another, its mutex.
        assertThat(outcome.out().contains("keep their contracts")).isEqualTo(options.contains("cond"));
    }

    /** A call that times out goes on to wait in the usual way, so that the harness gets what it asked for. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--lock timed_lock,pthread_mutex_unlock --threads 3 --rounds 1",
                "--lock lock_twice,unlock_twice,make_recursive",
                "--semaphore timed_down,sem_post,give_units --threads 2",
                "--condition timed_wait,pthread_cond_signal,pthread_cond_broadcast --threads 2",
                "--rwlock timed_read,pthread_rwlock_unlock,timed_write,pthread_rwlock_unlock --threads 3 --rounds 1"
            })
    void soDoItsTimedWaitsAndRecursiveMutexes(String options) {
        assertThat(verdictOf(assemblyOf("gcc -O1", "timed_call"), options + " --exact"))
                .isEqualTo("verified");
    }

    @Test
    void fairnessSaysWhoCanStarve() {
        Path file = assemblyOf("gcc -O0", "rwlock");

        assertThat(verdictOf(file, "--rwlock queue --fair")).isEqualTo("verified");
        assertThat(verdictOf(file, "--rwlock word --fair --threads 2")).isEqualTo("unbounded-waiting");
        assertThat(Lockstep.command("check", file, "--rwlock word --fair --threads 2")
                        .out())
                .contains("a writer can starve", "Both readers and writers");
    }

    @Test
    void aWaiterThatStarvesThePosterIsAcceptedOnlyForSafety() {
        String guarded = """
                my_init: movl %esi, 4(%rdi); ret
                my_post: lock btsl $0, (%rdi); jc my_post; incl 4(%rdi); movl $0, (%rdi); ret
                my_wait: lock btsl $0, (%rdi); jc my_wait; cmpl $0, 4(%rdi); jg 1f; movl $0, (%rdi); jmp my_wait
                1:  decl 4(%rdi); movl $0, (%rdi); ret
                """;

        assertThat(verdictOf(guarded, "--semaphore my --threads 2")).isEqualTo("livelock");
        assertThat(verdictOf(guarded, "--semaphore my --threads 2 --safety")).isEqualTo("verified");
    }

    @Test
    void everyHarnessCallsAsARealCallerMay() {
        assertThat(verdictOf(SEMAPHORE, "--semaphore my")).isEqualTo("verified");
        assertThat(verdictOf(SEMAPHORE.replace("%ecx", "%ebx"), "--semaphore my"))
                .isEqualTo("calling-convention");
        assertThat(verdictOf(SEMAPHORE.replace("my_post:", "my_post: cli;"), "--semaphore my"))
                .isEqualTo("calling-convention");
    }

    @Test
    void aLockMayBeCalledLockAndUnlock() {
        assertThat(verdictOf("ticket_lock: ticket_unlock: ret", "--lock ticket"))
                .isEqualTo("mutual-exclusion");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--semaphore other | there is no routine 'other_wait'",
                "--semaphore my_wait,my_post | in this order: wait,post,init",
                "--semaphore my --barrier my | one primitive at a time",
                "--semaphore my --fair | --fair is for --lock and --rwlock",
                "--semaphore my --endless | --endless is for a program",
                "--condition my | there is no routine 'my_signal'",
                "--threads 2 | with --semaphore my?"
            })
    void aMistakeIsNamed(String options, String message) {
        Outcome outcome = command("check", SEMAPHORE, options, "");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    private static Path assemblyOf(String compiler, String primitive) {
        Tools.require(Lockstep.words(compiler).get(0));
        Path assembly = compiled.resolve(compiler.replace(" ", "") + primitive + ".s");
        if (!Files.exists(assembly)) {
            Tools.succeed(compiler + " -S", SOURCES.resolve(primitive + "s.c"), "-o", assembly);
        }
        return assembly;
    }
}
