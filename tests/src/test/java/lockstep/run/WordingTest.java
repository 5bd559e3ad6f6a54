package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import lockstep.text.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nouns agree with their numbers, and a sentence ends once. */
class WordingTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            check | main: ret                    | --store-buffer 1       | store buffers of 1 entry
            check | main: ret                    | --store-buffer 2       | store buffers of 2 entries
            check | f: ret                       | --lock tas --rounds 1  | takes the lock at most once
            check | f: ret                       | --lock tas --max-states 1 | there is more than 1 state.
            run   | main: jmp main               | --max-cycles 1         | the limit of 1 cycle
            run   | main: ret                    | --l1 3K,1,64           | 1 way times
            """)
    void oneOfAThingIsSingular(String name, String source, String options, String words) {
        Outcome outcome = command(name, source, options, "");

        assertThat(outcome.out() + outcome.err()).contains(words).doesNotContain(words + "s");
    }

    @Test
    void aQuestionGetsNoFullStop() {
        String overflow = "main: movl $1, %edx; movl $1, %ecx; divl %ecx; ret";

        assertThat(command("check", overflow, "", "").out()).contains("set?\n");
    }

    @ParameterizedTest
    @CsvSource({"it fails, it fails.", "it fails., it fails.", "does it?, does it?", "it does!, it does!"})
    void aSentenceEndsOnce(String words, String sentence) {
        assertThat(Wording.sentence(words)).isEqualTo(sentence);
    }
}
