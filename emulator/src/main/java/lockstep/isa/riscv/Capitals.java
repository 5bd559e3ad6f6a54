package lockstep.isa.riscv;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.isa.Site;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Lets registers and other fixed words be written in capitals, where that cannot be mistaken for a symbol. */
final class Capitals {
    private static final Pattern WORD = Pattern.compile("(?<![\\w.$'])%?[A-Za-z]\\w*(?![\\w.$])");

    private Capitals() {}

    /** The instruction with those words in lower case, if it has any. */
    static Optional<Statement.Command> lowered(Statement.Command command, Site site) {
        Span tail = command.tail().span();
        String written = tail.text();
        if (written.equals(written.toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        String text = WORD.matcher(written).replaceAll(word -> {
            String lower = word.group().toLowerCase(Locale.ROOT);
            boolean isFixed = lower.startsWith("%")
                    || RiscVRegisters.isRegisterOf(command.keyword(), lower)
                    || RiscVRegisters.control().containsKey(lower)
                    || command.keyword().equals("fence");
            return isFixed && !site.defines(word.group()) ? lower : word.group();
        });
        if (text.equals(written)) {
            return Optional.empty();
        }
        SourceLine old = tail.line();
        SourceLine line = new SourceLine(
                old.file(),
                old.number(),
                old.text().substring(0, tail.start()) + text + old.text().substring(tail.end()),
                old.expandedFrom());
        return StatementReader.read(
                        new Span(line, command.span().start(), command.span().end()))
                .stream()
                .filter(Statement.Command.class::isInstance)
                .map(Statement.Command.class::cast)
                .findFirst();
    }
}
