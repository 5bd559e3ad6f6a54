package lockstep.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.object.Spelling;

/** The lines that a session has carried out, and the two ways to save them. */
final class Transcript {
    private static final int FORMAT = 1;
    private static final Pattern HEADER = Pattern.compile("# lockstep session (\\d{1,9})\\b.*");

    /** The parts of a numbered section lie together, whatever comes between them in the file. */
    private static final String MAIN_SECTION = "\n.text 1\n";

    private final List<String> lines = new ArrayList<>();

    /** Whether a line is the first of a saved session. It refuses one that is too new. */
    static boolean isHeader(String line) {
        Matcher header = HEADER.matcher(line);
        if (header.matches() && Integer.parseInt(header.group(1)) > FORMAT) {
            throw new Refusal("this session was saved by a later release of Lockstep");
        }
        return header.matches();
    }

    void add(String line) {
        lines.add(line);
    }

    int size() {
        return lines.size();
    }

    void insert(int index, String line) {
        lines.add(index, line);
    }

    void cutAt(int index) {
        lines.subList(index, lines.size()).clear();
    }

    /** Every line, commands too, for the REPL to run again. */
    String asScript() {
        return "# lockstep session " + FORMAT + "; run it with: lockstep repl FILE\n"
                + lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    /**
     * The assembly alone, for {@code lockstep run}: the latest definitions, and the lines still in effect as its main.
     */
    static String asProgram(List<Definitions.Typed> typed, List<Entry> inEffect) {
        List<Definitions.Typed> kept = IntStream.range(0, typed.size())
                .filter(index -> isKept(typed, index, inEffect))
                .mapToObj(typed::get)
                .toList();
        Set<Spelling> spellings = kept.stream()
                .filter(each -> each.entry().kind() == Entry.Kind.ROUTINE
                        || each.entry().kind() == Entry.Kind.IMMEDIATE)
                .map(Definitions.Typed::spelling)
                .collect(Collectors.toSet());
        if (spellings.size() > 1) {
            throw new Refusal("one file of assembly cannot mix spellings; save the session under a name without .s");
        }
        Spelling spelling = spellings.stream().findFirst().orElse(Spelling.X86);
        boolean hasMain = kept.stream().anyMatch(each -> each.entry().names().contains("main"));
        StringBuilder text = new StringBuilder("# lockstep program, saved from the REPL\n.arch " + spelling.label()
                + "\n" + (hasMain ? "" : MAIN_SECTION + ".globl main\nmain:\n"));
        String section = MAIN_SECTION;
        for (Definitions.Typed each : kept) {
            Entry entry = each.entry();
            String wanted = switch (entry.kind()) {
                case VARIABLE -> "\n.data\n";
                case ROUTINE -> "\n.text\n";
                case IMMEDIATE -> MAIN_SECTION;
                default -> section;
            };
            text.append(wanted.equals(section) ? "" : wanted)
                    .append(
                            entry.kind() == Entry.Kind.VARIABLE
                                            && !entry.names().isEmpty()
                                    ? ".balign 8\n"
                                    : "");
            section = wanted;
            entry.lines()
                    .forEach(line -> text.append(
                                    entry.kind() != Entry.Kind.IMMEDIATE
                                            ? line
                                            : (hasMain ? "#   " : "    ") + line.strip())
                            .append('\n'));
        }
        String exit = "    " + (spelling.isRiscV() ? "li a0, 0" : "xorl %edi, %edi") + "\n    call exit\n";
        return text + (hasMain ? "" : (section.equals(MAIN_SECTION) ? "" : MAIN_SECTION) + exit);
    }

    /** A constant that was given another value stays, for the lines that came before that. */
    private static boolean isKept(List<Definitions.Typed> typed, int index, List<Entry> inEffect) {
        Entry entry = typed.get(index).entry();
        if (entry.kind() == Entry.Kind.IMMEDIATE) {
            return inEffect.contains(entry);
        }
        boolean isConstant =
                entry.kind() == Entry.Kind.PRELUDE && entry.keywords().noneMatch(".macro"::equals);
        return isConstant
                || typed.stream()
                        .skip(index + 1L)
                        .allMatch(later -> Collections.disjoint(later.entry().names(), entry.names()));
    }
}
