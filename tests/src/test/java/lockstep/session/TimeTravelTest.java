package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Going back and forward again leaves no trace, in the machine or in what it goes on to do. */
class TimeTravelTest {
    private static final List<String> PROGRAMS = List.of(
            "races/counter.s --threads 3 --cores 2",
            "structures/false_sharing.s",
            "structures/queue.s --cores 2",
            "semaphores/philosophers.s -D REVERSED=1 -D MEALS=1000",
            "scheduling/inversion.s --cores 1",
            "kernel/many_cores.s --bare",
            "bare/wake_riscv.s --bare");

    private static final String MARK = ":print 123456789\n";
    private static final String LOOK = ":threads\n:stats\n:cache\n:buffer\n:core 0\n:regs\n:mem %rsp\n:core 1\n:regs\n";

    /** The command that opens an example, given as its name and then its options. */
    private static List<String> repl(String example) {
        List<String> command = new ArrayList<>(Lockstep.words("repl " + example));
        command.set(1, Lockstep.example(command.get(1)).toString());
        return command;
    }

    /** What a session shows after its script, and after some more running. */
    private static String aftermath(List<String> command, String script) {
        String out = shown(command, script + ":core 0\n" + MARK + LOOK + ":limit 3000\n:continue\n:core 0\n" + LOOK);
        assertThat(out).contains("L1 misses");
        return out;
    }

    /** What a session shows from its mark on. */
    private static String shown(List<String> command, String script) {
        String out = Lockstep.command(command, script.getBytes(StandardCharsets.UTF_8))
                .out();
        assertThat(out).contains("= 123456789");
        return out.substring(out.indexOf("= 123456789"));
    }

    @Property(tries = 60, seed = "1")
    void stepsThenBackThenForwardGiveTheSameMachine(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> command = repl(PROGRAMS.get(random.nextInt(PROGRAMS.size()))
                + " --l1 512,2,64 --l2 4K,2 --quantum " + (1500 + random.nextInt(3000)) + " --seed "
                + random.nextInt(100));
        StringBuilder straight = new StringBuilder();
        StringBuilder winding = new StringBuilder();
        for (int turn = 0; turn < 6; turn++) {
            int steps = 1 + random.nextInt(400);
            String move = ":limit " + steps + "\n:continue\n:core 0\n"
                    + List.of(":step " + steps, ":interrupt", ":drain", ":next").get(random.nextInt(4)) + "\n";
            int back = 1 + random.nextInt(steps);
            straight.append(move);
            // A definition makes a snapshot here, so that not every way back is from the start.
            winding.append(move + ".equ TURN, " + turn + "\n:back " + back + "\n:forward " + back + "\n");
        }
        assertThat(aftermath(command, winding.toString())).isEqualTo(aftermath(command, straight.toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "gcc -O2", "clang", "clang -O2"})
    void linesOfCAreUndoneExactly(String compiler) {
        Tools.require(Lockstep.words(compiler).get(0));
        List<String> command = List.of(
                "repl",
                Lockstep.ROOT
                        .resolve("tests/src/test/transcripts/programs/buffer.c")
                        .toString(),
                "--cc",
                compiler);
        StringBuilder straight = new StringBuilder(":until 47\n:next\n:thread 1\n:step\n:thread 0\n");
        StringBuilder winding = new StringBuilder(straight);
        for (int lines = 1; lines <= 3; lines++) {
            String step = ":step " + lines + "\n";
            straight.append(step);
            winding.append(step + ":back " + lines + "\n" + step + ":back\n:forward\n:stepi 2\n:backi 2\n:x/4xw $sp\n");
        }
        assertThat(aftermath(command, winding.toString())).isEqualTo(aftermath(command, straight.toString()));
    }

    /** Mappings, closed descriptors, processor time, handlers and the places of jumps are all part of a machine. */
    @ParameterizedTest
    @ValueSource(strings = {"kernel_errors.c", "jumps_and_exits.c"})
    void whatTheLibraryAsksOfTheKernelIsUndone(String program) {
        Tools.require("gcc");
        List<String> command = List.of(
                "repl",
                Lockstep.ROOT
                        .resolve("tests/src/test/c/programs")
                        .resolve(program)
                        .toString());
        String forward = ":limit 150\n:continue\n";
        String end = ":backtrace\n:limit 100000\n:continue\n:stats\n";
        String straight = shown(command, forward.repeat(12) + MARK + end);

        assertThat(straight).contains("status");
        assertThat(shown(command, (forward + ".equ TURN, 1\n:backi 140\n:forwardi 140\n").repeat(12) + MARK + end))
                .isEqualTo(straight);
    }

    @Test
    void aLongHistoryIsRestoredFromItsSnapshots() {
        List<String> command = repl("races/counter.s --threads 2 -D ROUNDS=1000000");
        assertThat(aftermath(command, ":limit 700000\n:continue\n:back 345678\n"))
                .isEqualTo(aftermath(command, ":limit 354322\n:continue\n"));
        assertThat(aftermath(command, ":step 300000\n:back 150001\n:step 150001\n"))
                .isEqualTo(aftermath(command, ":step 300000\n"));
    }

    @Test
    void outputIsPrintedOnceUnlessItDiffers() {
        String script = """
movl $65, %edi; call putchar
:back
:forward
:back
movl $65, %edi; call putchar
:back
movl $90, %edi; call putchar
""";
        assertThat(Lockstep.command(List.of(), script.getBytes(StandardCharsets.UTF_8))
                        .out()
                        .lines()
                        .filter(line -> line.length() == 1))
                .containsExactly("A", "Z");
    }
}
