package lockstep.assembler.dialect;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Recognises a file that is in another language, so that it gets one error that helps, and not dozens that do not. */
public final class ForeignText {
    private static final int LINES_LOOKED_AT = 2000;
    private static final int LONGEST_LINE = 300;
    private static final String NOT_RUN = ", which Lockstep does not run; it takes x86 and RISC-V";

    private static final String OTHER_ASSEMBLER = "; Lockstep reads the syntaxes of GNU as and of NASM";

    /** A line that only one language has, and what to say. */
    private record Sign(Pattern line, String message) {
        Sign(String line, String message) {
            this(Pattern.compile(line), message);
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    // Its headings; or a line with an address, in a listing of its own or of gdb's, with or without
                    // bytes.
                    "\\s*(\\S.*: +file format \\S+|Disassembly of section .*|Dump of assembler code .*"
                            + "|(\\p{XDigit}{4,16} )?<[^ >]+>:"
                            + "|(=> *)?(0x)?\\p{XDigit}+ <[^ >]+>:?\\s.*"
                            + "|\\p{XDigit}+:\\s+(\\p{XDigit}{2}\\s){2,}.*"
                            + "|\\p{XDigit}+:\\s+(\\p{XDigit}{2}|\\p{XDigit}{4}|\\p{XDigit}{8})\\s+[a-z].*"
                            + "|(\\p{XDigit}+:\\s+)?[a-z][\\w.]*\\s[^#]*\\b\\p{XDigit}+ <[\\w.@+-]+>.*)\\s*",
                    "this looks like the output of objdump, which cannot be assembled; get the source with gcc -S"),
            new Sign(
                    "(?i)\\s*<(!doctype html|html).*",
                    "this is a web page; download the raw file, and not the page that shows it"),
            new Sign("```.*", "this is a fence from Markdown; delete it, and the one that closes it"),
            new Sign(
                    "[^#\"]*\\bstd::\\w.*|using namespace .*",
                    "this looks like C++, whose library Lockstep does not have; write C, with pthread.h"),
            new Sign(
                    "(static |unsigned )*(int|void|long|char)[ *]+\\w+ *\\([^%]*\\)\\s*(\\{.*)?",
                    "this looks like C; give it a name that ends in .c, or for 'grade' compile it with gcc -S"),
            new Sign(
                    "(?i)\\s*(\\.(model\\s+\\w.*|[3-6]86p?|code|stack\\b.*)|\\w+\\s+(proc|endp|segment|ends)\\b.*"
                            + "|includelib\\s.*|invoke\\s.*)\\s*",
                    "this looks like MASM" + OTHER_ASSEMBLER),
            new Sign(
                    "(?i)\\s*(format\\s+(elf|pe)\\w*\\b.*|segment\\s+(readable|executable)\\b.*)",
                    "this looks like FASM" + OTHER_ASSEMBLER),
            new Sign("\\s*TEXT\\s.*\\(SB\\).*", "this looks like Go's assembly" + OTHER_ASSEMBLER),
            new Sign(
                    "(?i)\\s*(\\w+:\\s*)?[a-z.]+\\s+\\$(zero|[vatsk]\\d|sp|ra)\\s*,\\s*[^%]*|\\s*jr\\s+\\$ra.*",
                    "this looks like MIPS" + NOT_RUN),
            new Sign(
                    "(?i)\\s*(\\w+:\\s*)?((ldr|str|ldp|stp|ldrex|ldxr)[bh]?\\s+[rwx]\\d+\\s*,.*\\[.*"
                            + "|bx\\s+lr.*|(push|pop)\\s*\\{.*"
                            + "|(mov|add|sub|cmp)s?\\s+[rwx]\\d+\\s*,([^#%]*,)?\\s*#-?\\d.*|adrp\\s.*)",
                    "this looks like ARM" + NOT_RUN));

    private ForeignText() {}

    /** What a file with errors seems to be, at the line that shows it. Only a line that has an error counts. */
    public static Optional<Diagnostic> recognise(Diagnostics errors) {
        List<SourceLine> lines = errors.inSourceOrder().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
                .flatMap(found -> Stream.ofNullable(found.span()))
                .map(Span::line)
                .filter(line -> line.text().length() <= LONGEST_LINE)
                .limit(LINES_LOOKED_AT)
                .toList();
        for (Sign sign : SIGNS) {
            for (SourceLine line : lines) {
                if (sign.line().matcher(line.text()).matches()) {
                    int start =
                            line.text().length() - line.text().stripLeading().length();
                    return Optional.of(
                            new Diagnostic(Diagnostic.Severity.ERROR, new Span(line, start, start), sign.message()));
                }
            }
        }
        return Optional.empty();
    }
}
