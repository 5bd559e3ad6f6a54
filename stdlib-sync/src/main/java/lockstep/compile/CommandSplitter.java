package lockstep.compile;

import java.util.ArrayList;
import java.util.List;

/** Cuts a command at its spaces. Quotes keep a word together, and no other character is special. */
final class CommandSplitter {
    private static final char NO_QUOTE = 0;

    private CommandSplitter() {}

    static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = NO_QUOTE;
        for (int i = 0; i < command.length(); i++) {
            char next = command.charAt(i);
            if (quote == NO_QUOTE && Character.isWhitespace(next)) {
                words.add(word.toString());
                word.setLength(0);
            } else if (quote == NO_QUOTE && (next == '"' || next == '\'')) {
                quote = next;
            } else if (next == quote) {
                quote = NO_QUOTE;
            } else {
                word.append(next);
            }
        }
        if (quote != NO_QUOTE) {
            throw new CompilerException("--cc has a " + quote + " that is not closed");
        }
        words.add(word.toString());
        words.removeIf(String::isEmpty);
        return words;
    }
}
