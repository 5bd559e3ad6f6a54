package lockstep.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.object.Spelling;

/** The lines that a session has carried out, and the two ways to save them. */
final class Transcript {
    private static final int FORMAT = 1;
    private static final Pattern HEADER = Pattern.compile("# lockstep session (\\d{1,9})\\b.*");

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

    /** The assembly alone, for {@code lockstep run}: the latest definitions, and the instructions as its main. */
    static String asProgram(List<Definitions.Typed> typed) {
        List<Definitions.Typed> code = typed.stream()
                .filter(each -> each.entry().kind() == Entry.Kind.ROUTINE
                        || each.entry().kind() == Entry.Kind.IMMEDIATE)
                .toList();
        if (code.stream().map(Definitions.Typed::spelling).distinct().count() > 1) {
            throw new Refusal("one file of assembly cannot mix spellings; save the session under a name without .s");
        }
        Spelling spelling = code.isEmpty() ? Spelling.X86 : code.get(0).spelling();
        StringBuilder text = new StringBuilder("# lockstep program, saved from the REPL\n.arch " + spelling.label()
                + "\n" + linesOf(typed, Entry.Kind.PRELUDE));
        text.append("\n.data\n").append(linesOf(typed, Entry.Kind.VARIABLE)).append("\n.text\n");
        boolean hasMain = typed.stream().anyMatch(each -> each.entry().names().contains("main"));
        String instructions = linesOf(typed, Entry.Kind.IMMEDIATE);
        if (!hasMain) {
            String exit = spelling.isRiscV() ? "li a0, 0" : "xorl %edi, %edi";
            text.append(".globl main\nmain:\n").append(instructions).append("    " + exit + "\n    call exit\n\n");
        }
        return text.append(linesOf(typed, Entry.Kind.ROUTINE)).toString();
    }

    private static String linesOf(List<Definitions.Typed> typed, Entry.Kind kind) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < typed.size(); i++) {
            Entry entry = typed.get(i).entry();
            boolean isReplaced = typed.stream()
                    .skip(i + 1L)
                    .anyMatch(later -> !Collections.disjoint(later.entry().names(), entry.names()));
            if (entry.kind() == kind && !isReplaced) {
                text.append(kind == Entry.Kind.VARIABLE && !entry.names().isEmpty() ? ".balign 8\n" : "");
                entry.lines()
                        .forEach(line -> text.append(kind == Entry.Kind.IMMEDIATE ? "    " + line.strip() : line)
                                .append('\n'));
            }
        }
        return text.toString();
    }
}
