package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lockstep.request.CheckRequest;
import lockstep.request.OptionValues;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.request.RequestOption;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The command line, the REPL and the grader fill in the same requests. */
class RequestsTest extends Workspace {
    private static final String PROGRAM = "main: xorl %eax, %eax; ret\n";

    @ParameterizedTest
    @EnumSource(Request.Kind.class)
    void aCommandHasEveryOptionOfItsRequest(Request.Kind kind) {
        String help =
                Lockstep.command(List.of(kind.label(), "--help"), new byte[0]).out();
        for (RequestOption option : RequestOption.values()) {
            if (option.isFor(kind)) {
                String after = option.form() == RequestOption.Form.FLAG ? " " : "=";
                assertThat(help).contains(" " + option.label() + after);
            }
        }
    }

    @Test
    void aRequestIsRefusedBeforeThereIsAProgram() {
        OptionValues options = OptionValues.NONE.with(RequestOption.CORES, "0x41");
        assertThatThrownBy(() -> CheckRequest.of(List.of(), options, List.of()))
                .isInstanceOf(Refusal.class)
                .hasMessage("--cores must be from 1 to 64, not 0x41");
    }

    @Test
    void aCheckThatDoesNotSuitItsProgramIsRefusedInTheSameWordsEverywhere() {
        String reason = "--reg: x86 has no register 'zz'";

        Outcome checked = command("check", PROGRAM, "--reg zz=1", "");
        assertThat(checked.err()).isEqualTo("lockstep: error: " + reason + "\n");
        assertThat(checked.status()).isEqualTo(2);

        Outcome session = command("repl", PROGRAM, "", ":check --reg zz=1\n:check\n");
        assertThat(session.err()).isEqualTo("error: " + reason + "\n");
        assertThat(session.out()).contains("verified");

        String assignment = "submit = ['p.s']\n[[test]]\nname = 't'\npoints = 1\nmode = 'check'\nreg = 'zz=1'\n";
        Outcome graded =
                Lockstep.command("grade", write("a.toml", assignment), folder.resolve("p.s") + " --gradescope -");
        assertThat(graded.json().at("/tests/0/status").asText()).isEqualTo("failed");
        assertThat(graded.json().at("/tests/0/output").asText()).isEqualTo(reason + "\n");
    }
}
