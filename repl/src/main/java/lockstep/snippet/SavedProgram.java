package lockstep.snippet;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.object.Spelling;
import lockstep.object.Syntax;
import lockstep.request.Refusal;

/** A session as one file of assembly. */
public final class SavedProgram {
    /** The parts of a numbered section lie together, whatever comes between them in the file. */
    private static final String MAIN_SECTION = "\n.text 1\n";

    private SavedProgram() {}

    /**
     * The assembly alone, for {@code lockstep run}: the latest definitions, and the lines still in effect as its main.
     */
    public static String of(List<Definitions.Typed> typed, List<Snippet> inEffect) {
        List<Definitions.Typed> kept = IntStream.range(0, typed.size())
                .filter(index -> isKept(typed, index, inEffect))
                .mapToObj(typed::get)
                .toList();
        Set<Spelling> spellings = kept.stream()
                .filter(each -> each.snippet().kind() == Snippet.Kind.ROUTINE
                        || each.snippet().kind() == Snippet.Kind.IMMEDIATE)
                .map(each -> each.dialect().spelling())
                .collect(Collectors.toSet());
        if (spellings.size() > 1) {
            throw new Refusal("one file of assembly cannot mix spellings; save the session under a name without .s");
        }
        Spelling spelling = spellings.stream().findFirst().orElse(Spelling.X86);
        boolean hasMain = kept.stream().anyMatch(each -> each.snippet().names().contains("main"));
        StringBuilder text = new StringBuilder("# lockstep program, saved from the REPL\n.arch " + spelling.label()
                + "\n" + (hasMain ? "" : MAIN_SECTION + ".globl main\nmain:\n"));
        String section = MAIN_SECTION;
        Syntax syntax = Syntax.GNU;
        for (Definitions.Typed each : kept) {
            Snippet snippet = each.snippet();
            String wanted = switch (snippet.kind()) {
                case VARIABLE -> "\n.data\n";
                case ROUTINE -> "\n.text\n";
                case IMMEDIATE -> MAIN_SECTION;
                default -> section;
            };
            text.append(wanted.equals(section) ? "" : wanted)
                    .append(
                            snippet.kind() == Snippet.Kind.VARIABLE
                                            && !snippet.names().isEmpty()
                                    ? ".balign 8\n"
                                    : "");
            section = wanted;
            text.append(
                    each.dialect().syntax() == syntax
                            ? ""
                            : directiveFor(each.dialect().syntax()));
            syntax = each.dialect().syntax();
            snippet.lines()
                    .forEach(line -> text.append(
                                    snippet.kind() != Snippet.Kind.IMMEDIATE
                                            ? line
                                            : (hasMain ? "#   " : "    ") + line.strip())
                            .append('\n'));
        }
        text.append(syntax == Syntax.GNU ? "" : directiveFor(Syntax.GNU));
        String exit =
                "    " + (spelling.isRiscV() ? "li a0, 0" : spelling == Spelling.I386 ? "pushl $0" : "xorl %edi, %edi")
                        + "\n    call exit\n";
        return text + (hasMain ? "" : (section.equals(MAIN_SECTION) ? "" : MAIN_SECTION) + exit);
    }

    private static String directiveFor(Syntax syntax) {
        return syntax == Syntax.GNU ? ".att_syntax\n" : ".intel_syntax noprefix\n";
    }

    /** A constant that was given another value stays, for the lines that came before that. */
    private static boolean isKept(List<Definitions.Typed> typed, int index, List<Snippet> inEffect) {
        Snippet snippet = typed.get(index).snippet();
        if (snippet.kind() == Snippet.Kind.IMMEDIATE) {
            return inEffect.contains(snippet);
        }
        boolean isConstant =
                snippet.kind() == Snippet.Kind.PRELUDE && snippet.keywords().noneMatch(".macro"::equals);
        return isConstant
                || typed.stream()
                        .skip(index + 1L)
                        .allMatch(later -> Collections.disjoint(later.snippet().names(), snippet.names()));
    }
}
