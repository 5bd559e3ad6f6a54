package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import org.junit.jupiter.api.Test;

/** A new command of the REPL takes no abbreviation away from an old one. */
class AbbreviationsTest {
    /** Those of 0.1.0, each with an argument if it needs one. */
    private static final List<String> COMMANDS = List.of(("step,next,finish,continue,back,forward,reverse,limit 3,"
                    + "break again,watch count,delete 9,list,where,threads,print count,regs,mem count,"
                    + "cache,buffer,stats,thread 1,core 1,spawn main,interrupt,drain,set count = 1,"
                    + "check --no,replay no,load no.s,reload,reset,save,help lock,"
                    + "quit now")
            .split(","));

    /** These had a meaning of their own, whatever they start. */
    private static final List<String> SHORT_FORMS = List.of("s", "n", "c", "b", "d", "l", "w", "p", "r", "t", "h", "q");

    @Test
    void everyStartThatNamedOneCommandStillDoes() {
        StringBuilder brief = new StringBuilder();
        StringBuilder whole = new StringBuilder();
        for (String command : COMMANDS) {
            String name = command.split(" ", -1)[0];
            for (int length = 1; length < name.length(); length++) {
                String start = name.substring(0, length);
                if (!SHORT_FORMS.contains(start)
                        && COMMANDS.stream()
                                        .filter(other -> other.startsWith(start))
                                        .count()
                                == 1) {
                    brief.append(":reset\n:s 3\n:back\n:" + start + command.substring(name.length()) + "\n");
                    whole.append(":reset\n:s 3\n:back\n:" + command + "\n");
                }
            }
        }
        Outcome expected = repl(whole.toString());
        Outcome actual = repl(brief.toString());
        assertThat(brief).contains(":i\n", ":ste\n", ":nex\n", ":ba\n", ":fo\n", ":dr\n");
        assertThat(actual.out()).contains("the timer fires").isEqualTo(expected.out());
        assertThat(actual.err()).isEqualTo(expected.err());
    }

    private static Outcome repl(String script) {
        String file = Lockstep.example("races/counter.s").toString();
        return Lockstep.command(
                List.of("repl", file, "--threads", "2", "-D", "ROUNDS=3"), script.getBytes(StandardCharsets.UTF_8));
    }
}
