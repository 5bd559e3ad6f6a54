package lockstep.compile;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.library.StandardLibrary;
import lockstep.link.ForeignNames;

/** Adds to a compiler's errors what it cannot know: that a header or a routine is one which Lockstep lacks. */
final class Omissions {
    /** In every language, both compilers name this option when a function is called that nothing has declared. */
    static final String UNDECLARED = "implicit-function-declaration";

    /** An error that names a header, and then the line that it quotes, which includes that header. */
    private static final Pattern MISSING_HEADER =
            Pattern.compile("(?m)^\\S.*?:\\d+:\\d+: (.*)\\R[ \\d|]*#\\s*include\\s*<([^>\\s]+)>");

    private static final Pattern QUOTED_NAME = Pattern.compile("['\u2018\u00bb\u00ab] ?(\\w+)");

    private static final Pattern OF_WINDOWS =
            Pattern.compile("(?i)(?:windows|winsock2?|conio|process|io|tchar|dos)\\.h");
    private static final Pattern OF_MACOS = Pattern.compile("(?:dispatch|mach|libkern|os)/.*");
    private static final Pattern OF_CPP = Pattern.compile("\\w+|bits/stdc\\+\\+\\.h|iostream\\.h");

    private Omissions() {}

    /** A line for each that the messages of a failed compilation tell of. */
    static String notesOn(String messages) {
        Stream<String> headers = MISSING_HEADER
                .matcher(messages)
                .results()
                .filter(found -> found.group(1).contains(found.group(2)))
                .map(found -> noteOnHeader(found.group(2)));
        return Stream.concat(headers, notesOnRoutines(messages))
                .distinct()
                .map(note -> "note: " + note + "\n")
                .collect(Collectors.joining());
    }

    private static String noteOnHeader(String header) {
        String start = "Lockstep does not have <" + header + ">";
        if (OF_WINDOWS.matcher(header).matches() || OF_MACOS.matcher(header).matches()) {
            return start + ", which is for " + (header.contains("/") ? "macOS" : "Windows")
                    + "; use pthread.h, semaphore.h and unistd.h";
        }
        return OF_CPP.matcher(header).matches()
                ? start + ", which is for C++; write C, with pthread.h and stdatomic.h"
                : start + "; if it is your own, write #include \"" + header + "\"";
    }

    private static Stream<String> notesOnRoutines(String messages) {
        Set<String> present = new StandardLibrary().names();
        ForeignNames foreign = new ForeignNames();
        return messages.lines()
                .filter(line -> line.contains(UNDECLARED))
                .map(QUOTED_NAME::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .filter(name -> !present.contains(name))
                .flatMap(name -> foreign.explain(name).map(clause -> "'" + name + "': " + clause).stream());
    }
}
