package lockstep.assembler.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Notation;

/**
 * What {@code %macro} makes: lines, in which {@code %1} is the first argument.
 *
 * @param isGreedy whether its last parameter takes the rest of the line, commas and all
 * @param defaults for the parameters after the fewest
 */
record NasmMacro(
        String name,
        boolean ignoresCase,
        int fewest,
        int most,
        boolean isGreedy,
        List<String> defaults,
        List<SourceLine> body) {
    private static final Pattern HEADING = Pattern.compile(
            "(?i)(\\S++)\\s++(\\d{1,4})(?:\\s*+-\\s*+(\\d{1,4}|\\*))?\\s*+(\\+)?\\s*+(?:\\.nolist)?(.*)");
    private static final Pattern REFERENCE = Pattern.compile("%(?:%(?=[\\w.?@$])|\\{(-?\\d{1,4})}|([+-]?)(\\d{1,4}))");

    /** One use, whose arguments {@code %rotate} can turn. {@code serial} differs for each. */
    record Use(List<String> arguments, int serial) {
        /** A line of the body, with arguments in place of parameters. */
        String fill(String text, Span place) {
            StringBuilder filled = new StringBuilder();
            int from = 0;
            for (Word word : Word.in(text, Notation.NASM, false)) {
                if (word.text().matches("(?s)[\"'`;].*")) {
                    filled.append(fillCode(text.substring(from, word.start()), place))
                            .append(word.text());
                    from = word.start() + word.text().length();
                    TextMacros.checkLength(filled.length(), place);
                }
            }
            return filled + fillCode(text.substring(from), place);
        }

        private String fillCode(String code, Span place) {
            StringBuilder filled = new StringBuilder();
            Matcher reference = REFERENCE.matcher(code);
            while (reference.find()) {
                reference.appendReplacement(filled, Matcher.quoteReplacement(meaningOf(reference)));
                TextMacros.checkLength(filled.length(), place);
            }
            return reference.appendTail(filled).toString();
        }

        private String meaningOf(MatchResult reference) {
            if (reference.group().equals("%%")) {
                return "..@" + serial + ".";
            }
            int number = Integer.parseInt(reference.group(reference.group(1) == null ? 3 : 1));
            if (number == 0) {
                return String.valueOf(arguments.size());
            }
            int index = number < 0 ? arguments.size() + number : number - 1;
            String argument = index >= 0 && index < arguments.size() ? arguments.get(index) : "";
            return "-".equals(reference.group(2)) ? opposite(argument.toLowerCase(Locale.ROOT)) : argument;
        }

        private static String opposite(String condition) {
            return switch (condition) {
                case "pe" -> "po";
                case "po" -> "pe";
                default -> condition.startsWith("n") ? condition.substring(1) : "n" + condition;
            };
        }
    }

    static NasmMacro read(Directive heading, List<SourceLine> body) {
        Matcher parts = HEADING.matcher(heading.argument(Notation.NASM));
        if (!parts.matches()) {
            throw new SourceException(
                    heading.word(), "expected a name and a count of parameters, as in '%macro name 2'");
        }
        int fewest = Integer.parseInt(parts.group(2));
        String most = parts.group(3) == null ? parts.group(2) : parts.group(3);
        return new NasmMacro(
                parts.group(1),
                heading.name().startsWith("i"),
                fewest,
                most.equals("*") ? Integer.MAX_VALUE : Integer.parseInt(most),
                parts.group(4) != null,
                split(parts.group(5), Integer.MAX_VALUE),
                body);
    }

    boolean isCalled(String word) {
        return ignoresCase || name.equals(word);
    }

    /** Its arguments, if the text after its name has as many as it takes. */
    Optional<List<String>> argumentsIn(String text) {
        List<String> arguments = new ArrayList<>(split(text, isGreedy ? most : Integer.MAX_VALUE));
        if (arguments.size() < fewest || arguments.size() > most) {
            return Optional.empty();
        }
        arguments.addAll(defaults.subList(Math.min(defaults.size(), arguments.size() - fewest), defaults.size()));
        return Optional.of(arguments);
    }

    /** The text between commas. Braces keep a comma from parting two arguments. */
    static List<String> split(String text, int mostParts) {
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        int depth = 0;
        List<Word> words = Word.stripped(Word.in(text, Notation.NASM, false), Notation.NASM);
        for (Word word : words) {
            depth += word.is("{") ? 1 : word.is("}") ? -1 : 0;
            if (depth == 0 && word.is(",") && parts.size() + 1 < mostParts) {
                parts.add(unbraced(part));
                part.setLength(0);
            } else {
                part.append(word.text());
            }
        }
        if (!words.isEmpty()) {
            parts.add(unbraced(part));
        }
        return parts;
    }

    private static String unbraced(CharSequence part) {
        String text = part.toString().strip();
        return text.startsWith("{") && text.endsWith("}") ? text.substring(1, text.length() - 1) : text;
    }
}
