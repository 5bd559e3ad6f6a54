package lockstep.report;

import java.util.Comparator;
import lockstep.bytecode.Op;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.source.Plurals;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;

/** The listing of {@code lockstep asm}: each of the user's instructions beside its bytecode, and then the variables. */
public final class ListingText {
    private static final int LINE_NUMBER_WIDTH = 6;
    private static final int SOURCE_WIDTH = 36;

    private ListingText() {}

    public static String of(Program program) {
        StringBuilder text = new StringBuilder();

        String file = "";
        SourceLine origin = null;
        for (Instruction instruction : program.code().instructions()) {
            if (instruction.inLibrary() || !instruction.isWritten()) {
                continue;
            }
            SourceLine line = instruction.line();
            if (!line.file().equals(file)) {
                file = line.file();
                text.append(PlainText.visible(file)).append('\n');
            }
            program.symbols()
                    .containing(instruction.address())
                    .filter(label -> label.value() == instruction.address())
                    .ifPresent(label -> text.append(label.name()).append(":\n"));
            if (instruction.isCompiled() && !instruction.origin().equals(origin)) {
                text.append("# ").append(PlainText.quoted(instruction, "")).append('\n');
            }
            origin = instruction.origin();
            String margin = "  " + Long.toHexString(instruction.address())
                    + PlainText.right(Integer.toString(line.number()), LINE_NUMBER_WIDTH) + "  "
                    + PlainText.left(PlainText.assembly(instruction), SOURCE_WIDTH) + "  ";
            for (Op op : instruction.ops()) {
                text.append(margin)
                        .append(new OpText(program, instruction.spelling()).of(op))
                        .append('\n');
                margin = " ".repeat(margin.length());
            }
        }
        return text + variables(program);
    }

    private static String variables(Program program) {
        StringBuilder text = new StringBuilder();
        program.symbols().names().stream()
                .flatMap(name -> program.symbols().named(name).stream())
                .filter(entry -> entry.isAddress()
                        && !entry.inLibrary()
                        && entry.value() >= program.layout().constantsStart())
                .sorted(Comparator.comparingLong(Symbols.Entry::value))
                .forEach(entry -> text.append("  " + Long.toHexString(entry.value()) + "  " + entry.name() + ", "
                        + Plurals.count(entry.symbol().size(), "byte") + "\n"));
        return text.isEmpty() ? "" : "\ndata\n" + text;
    }
}
