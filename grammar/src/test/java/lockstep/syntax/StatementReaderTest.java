package lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.Span;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StatementReaderTest {
    private static List<Statement> read(String text) {
        return StatementReader.read(new SourceFile("p.s", text));
    }

    @Test
    void cutsAtSemicolonsAndLabelsButNotInsideStringsOrComments() {
        assertThat(read("a: 1: lock; incl x # one; two\n.ascii \"; #\" /* ; */ ; n = 2"))
                .extracting(statement -> statement.span().text())
                .containsExactly("a:", "1:", "lock", "incl x", ".ascii \"; #\"", "n = 2");
    }

    @Test
    void positionsCountCharactersAndLinesInsideComments() {
        assertThat(read("/* \n\uD83D\uDE00 */ nop").get(0).span().position()).isEqualTo("p.s:2:6");
    }

    @Property(tries = 500, seed = "1")
    void anyTextGivesStatementsOrErrorsThatLieWithinTheirLines(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "mov ",
                "%",
                "eax",
                "$",
                "(",
                ")",
                ",",
                "\"",
                "'",
                "\\",
                "1f",
                "0x",
                "9",
                "/*",
                "*/",
                ":",
                "\n",
                "-",
                "\uD83D\uDE00");
        String text = random.ints(14, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
        for (Statement statement : read(text)) {
            Span span = statement.span();
            try {
                if (statement instanceof Statement.Command command) {
                    new TailParser().operands(command.tail());
                }
            } catch (SourceException e) {
                span = e.span();
            }
            assertThat(span.end()).isBetween(span.start(), span.line().text().length());
        }
    }
}
