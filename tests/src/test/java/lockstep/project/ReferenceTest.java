package lockstep.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import lockstep.isa.Declaration;
import lockstep.isa.ostep.Ostep;
import lockstep.isa.riscv.RiscV;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.sse.Sse;
import lockstep.object.Spelling;
import lockstep.testing.Lockstep;
import org.junit.jupiter.api.Test;

/**
 * The instruction reference is made from the declarations. {@code mvn verify -Dlockstep.rewrite} brings it up to date.
 */
class ReferenceTest {
    private static final String TABLE =
            "| instruction | operands | notes | cycles | meaning |\n| --- | --- | --- | --- | --- |\n";

    @Test
    void theX86PageMatchesTheDeclarations() throws IOException {
        matches("docs/x86.md", new X86(Spelling.X86, new Sse()).declarations());
    }

    @Test
    void theRiscVPageMatchesTheDeclarations() throws IOException {
        matches("docs/riscv.md", new RiscV(Spelling.RV64).declarations());
    }

    @Test
    void theOstepPageMatchesTheDeclarations() throws IOException {
        matches("docs/ostep.md", new Ostep().declarations());
    }

    private static void matches(String name, List<? extends Declaration> declarations) throws IOException {
        Path page = Lockstep.ROOT.resolve(name);
        String text = Files.readString(page);
        String expected = text.substring(0, text.indexOf(TABLE))
                + TABLE
                + declarations.stream().map(ReferenceTest::row).collect(Collectors.joining());
        if (System.getProperty("lockstep.rewrite") != null) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page)).isEqualTo(expected);
    }

    private static String row(Declaration declaration) {
        String forms = declaration.forms().equals(List.of("")) ? "" : code(declaration.forms(), " or ");
        return "| "
                + String.join(
                        " | ",
                        code(declaration.names(), " "),
                        forms,
                        declaration.remarks(),
                        "" + declaration.cycles(),
                        declaration.help())
                + " |\n";
    }

    private static String code(List<String> texts, String separator) {
        return texts.stream()
                .map(text -> text.isEmpty() ? "none" : "`" + text + "`")
                .collect(Collectors.joining(separator));
    }
}
