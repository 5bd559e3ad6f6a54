package lockstep.assembler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.assembler.section.Allowance;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;
import org.jspecify.annotations.Nullable;

/** Statements with parameters, from {@code .macro} or {@code .irp}. */
record Macro(String name, List<Parameter> parameters, List<Statement> body) {
    private static final int MAX_LINE = 65_536;
    private static final Pattern PARAMETER = Pattern.compile("([\\w.$]+)\\s*(?::(req|vararg))?\\s*(?:=\\s*(.*))?");
    private static final Pattern NAMED_ARGUMENT = Pattern.compile("(\\w+)\\s*=(?!=)\\s*(.*)");
    private static final Pattern REFERENCE = Pattern.compile("\\\\(\\(\\)|@|\\w+)");

    /** A parameter; one that takes the rest gets all remaining arguments. */
    record Parameter(String name, String otherwise, boolean isRequired, boolean takesRest) {
        static Parameter parse(Span word) {
            Matcher parts = PARAMETER.matcher(word.text());
            if (!parts.matches()) {
                throw new SourceException(word, "expected a parameter, as in 'name', 'name=default' or 'name:req'");
            }
            String otherwise = parts.group(3) == null ? "" : parts.group(3);
            return new Parameter(
                    parts.group(1), otherwise, "req".equals(parts.group(2)), "vararg".equals(parts.group(2)));
        }
    }

    /** The text that each parameter stands for in one use. */
    Map<String, String> bind(Statement.Command use) {
        Map<String, String> values = new HashMap<>();
        parameters.forEach(parameter -> values.put(parameter.name(), parameter.otherwise()));
        List<Span> words = use.tail().words();
        for (int i = 0; i < words.size(); i++) {
            Span word = words.get(i);
            Matcher named = NAMED_ARGUMENT.matcher(word.text());
            if (named.matches() && values.containsKey(named.group(1))) {
                values.put(named.group(1), unquote(named.group(2)));
            } else if (i >= parameters.size()) {
                throw new SourceException(word, "too many arguments: '" + name + "' takes " + parameters.size());
            } else if (parameters.get(i).takesRest()) {
                values.put(parameters.get(i).name(), word.through(use.span()).text());
                break;
            } else if (!word.text().isEmpty()) {
                values.put(parameters.get(i).name(), unquote(word.text()));
            }
        }
        for (Parameter parameter : parameters) {
            if (parameter.isRequired() && "".equals(values.get(parameter.name()))) {
                throw new SourceException(use.span(), "'" + name + "' needs a value for '" + parameter.name() + "'");
            }
        }
        return values;
    }

    /**
     * The body, with values in place of parameters.
     *
     * @param serial what {@code \@} stands for: a number that differs for each use
     */
    List<Statement> expand(Map<String, String> values, int serial, Span use, Allowance allowance) {
        List<Statement> statements = new ArrayList<>();
        for (Statement statement : body) {
            Span span = statement.span();
            String text = REFERENCE
                    .matcher(span.text())
                    .replaceAll(reference -> Matcher.quoteReplacement(
                            switch (reference.group(1)) {
                                case "()" -> "";
                                case "@" -> String.valueOf(serial);
                                default -> values.getOrDefault(reference.group(1), reference.group());
                            }));
            allowance.takeCharacters(
                    text.length() + span.line().text().length() - span.text().length(), use);
            statements.addAll(reread(span, text, use));
        }
        return statements;
    }

    /** The statements that result from putting other text in a span's place. */
    static List<Statement> reread(Span span, String text, @Nullable Span use) {
        if (text.length() > MAX_LINE) {
            throw new SourceException(
                    use == null ? span : use, "this makes a line of more than " + MAX_LINE + " characters");
        }
        SourceLine old = span.line();
        String whole = old.text().substring(0, span.start()) + text + old.text().substring(span.end());
        SourceLine line = new SourceLine(old.file(), old.number(), whole, use);
        return StatementReader.read(new Span(line, span.start(), span.start() + text.length()));
    }

    static String unquote(String text) {
        boolean quoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }
}
