package lockstep.assembler;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import lockstep.isa.InstructionSet;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.source.Suggestions;
import lockstep.syntax.Statement;

/** A statement that starts with no instruction, directive or macro. */
record UnknownWord(Statement.Command command, Set<String> directives, InstructionSet instructions) {
    /** The error, with a guess at what was meant. {@code otherWords} are what else the word could have been. */
    SourceException explain(Collection<String> otherWords) {
        String word = command.word().text();
        boolean isDirective = word.startsWith(".");
        List<String> candidates = new ArrayList<>(isDirective ? directives : instructions.mnemonics());
        candidates.addAll(otherWords);
        String advice = advice(Suggestions.didYouMean(command.keyword(), candidates));
        return new SourceException(
                command.word(), "unknown " + (isDirective ? "directive" : "instruction") + " '" + word + "'" + advice);
    }

    private String advice(String respelling) {
        if (respelling.isEmpty() && followsSemicolon()) {
            return "; a comment starts with #, and ';' starts another statement";
        }
        boolean precedesDirective = command.tail().span().text().matches("\\.[a-z].*");
        if (precedesDirective || (respelling.isEmpty() && command.tail().isEmpty())) {
            return "; if it is a label, write '" + command.word().text() + ":'";
        }
        return directives.contains("." + command.keyword())
                ? "; did you mean '." + command.keyword() + "'?"
                : respelling;
    }

    private boolean followsSemicolon() {
        Span span = command.span();
        return span.line().text().substring(0, span.start()).stripTrailing().endsWith(";");
    }
}
