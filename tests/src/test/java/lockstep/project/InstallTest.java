package lockstep.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;

/** The zip and the jar, away from the checkout. */
class InstallTest extends Workspace {
    private Outcome installed(String script) {
        Tools.require("sh", "unzip");
        String zip = Lockstep.ROOT
                .resolve("repl/target/lockstep.zip")
                .toAbsolutePath()
                .toString();
        String setUp = "cd \"$0\"; unzip -q \"$1\" -d 'my tools'; PATH=\"$PWD/my tools/lockstep:$PATH\"; "
                + "export XDG_CACHE_HOME=\"$PWD/cache\"; ";
        return Tools.execute(List.of("sh", "-c", setUp + script, folder.toString(), zip), new byte[0]);
    }

    @Test
    void examplesAreCopiedOutAndRun() {
        Outcome outcome =
                installed("lockstep examples e && lockstep run e/races/counter_locked.s --threads 2 --show count");
        assertThat(outcome.out() + outcome.err()).contains("count = 20000").doesNotContainIgnoringCase("warning");
    }

    @Test
    void aNewAssignmentValidates() {
        Outcome outcome = installed("lockstep grade --new rwlock lab && lockstep grade lab/assignment.toml --validate");
        assertThat(outcome.out()).contains("valid: the reference gets full marks, and no wrong solution does");
    }

    @Test
    void completionKnowsTheOptions() {
        assertThat(installed("lockstep completion").out()).contains("--max-states", "--gradebook");
    }

    @Test
    void aTurkishLocaleReadsCapitals() {
        write("p.s", "main: MOVL $3, %EDI; INCL %EDI; MOVL %EDI, %EAX; RET");
        assertThat(installed("java -Duser.language=tr -Duser.country=TR -jar my*/*/lockstep.jar run p.s")
                        .status())
                .isEqualTo(4);
    }

    @Test
    void aLeakOfSmallBlocksMeetsTheGuestsLimitBeforeJavas() {
        write("p.s", "main: movl $100, %edi; call malloc; movb $1, (%rax); jmp main");
        assertThat(installed("JAVA_TOOL_OPTIONS=-Xmx512m lockstep run p.s").err())
                .contains("memory fault", "more than 320 MiB");
    }

    @Test
    void aFullDiskIsAnErrorAndAClosedPipeIsNone() {
        write("p.s", "main: movl $10, %edi; call putchar; jmp main");
        Outcome outcome = installed(
                "lockstep run p.s | head -1; echo quiet >&2; lockstep run p.s --max-cycles 9999999 >/dev/full");
        assertThat(outcome.err()).startsWith("quiet\n").contains("cannot write");
        assertThat(outcome.status()).isEqualTo(2);
    }
}
