package lockstep.prompt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.request.Refusal;

/** The lines that a session has carried out. */
public final class Transcript {
    private static final int FORMAT = 2;
    private static final Pattern HEADER = Pattern.compile("# lockstep session (\\d{1,9})\\b.*");

    private final List<String> lines = new ArrayList<>();

    /** Whether a line is the first of a saved session. It refuses one that is too new. */
    public static boolean isHeader(String line) {
        Matcher header = HEADER.matcher(line);
        if (header.matches() && Integer.parseInt(header.group(1)) > FORMAT) {
            throw new Refusal("this session was saved by a later release of Lockstep");
        }
        return header.matches();
    }

    /** Whether a line is the header of a session in the {@link FirstFormat}. */
    public static boolean isFirstFormat(String line) {
        Matcher header = HEADER.matcher(line);
        return header.matches() && Integer.parseInt(header.group(1)) == 1;
    }

    public void add(String line) {
        lines.add(line);
    }

    public int size() {
        return lines.size();
    }

    public void insert(int index, String line) {
        lines.add(index, line);
    }

    public void cutAt(int index) {
        lines.subList(index, lines.size()).clear();
    }

    /** Every line, commands too, for the REPL to run again. */
    public String asScript() {
        return "# lockstep session " + FORMAT + "; run it with: lockstep repl FILE\n"
                + lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }
}
