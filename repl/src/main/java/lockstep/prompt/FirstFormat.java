package lockstep.prompt;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sessions that were saved before the REPL knew lines of C, when compiled code was assembly like any other. */
public final class FirstFormat {
    private static final Pattern COMMAND = Pattern.compile("\\s*:([a-z]+)(\\s.*|)", Pattern.DOTALL);
    private static final Set<String> BY_LINES = Set.of("step", "next", "back", "forward");

    private FirstFormat() {}

    /**
     * The line that does today what one of theirs did in a program with compiled code.
     *
     * @param assembly the file that a bare line number meant
     */
    public static String upgraded(String line, Commands commands, String assembly) {
        Matcher command = COMMAND.matcher(line);
        if (!command.matches()) {
            return line;
        }
        String argument = command.group(2).strip();
        String name = commands.find(command.group(1), argument).name();
        if (BY_LINES.contains(name)) {
            return ":" + name + "i" + command.group(2);
        }
        if (!name.equals("break") || argument.matches("|#.*|if\\b.*|\\S*:.*")) {
            return line;
        }
        return ":break " + (Character.isDigit(argument.charAt(0)) ? assembly + ":" : "*") + argument;
    }
}
