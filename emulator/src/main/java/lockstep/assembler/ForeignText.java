package lockstep.assembler;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.object.ObjectFile;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Recognises a file that is in another language, so that it gets one error that helps, and not dozens that do not. */
final class ForeignText {
    private static final int LINES_LOOKED_AT = 2000;
    private static final int LONGEST_LINE = 300;
    private static final String NOT_RUN = ", which Lockstep does not run; it takes x86-64 and RISC-V";

    private static final Pattern DEFINE = Pattern.compile("#define\\s+(\\w+)");

    /** A line that only one language has, and what to say. */
    private record Sign(Pattern line, String message) {
        Sign(String line, String message) {
            this(Pattern.compile(line), message);
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "\\S+: +file format \\S+|Disassembly of section .*|\\p{XDigit}{8,16} <.+>:|"
                            + " *\\p{XDigit}+:\\s+(\\p{XDigit}{2} ){2,}.*",
                    "this looks like the output of objdump, which cannot be assembled; get the source with gcc -S"),
            new Sign(
                    "(?i)\\s*<(!doctype html|html).*",
                    "this is a web page; download the raw file, and not the page that shows it"),
            new Sign("```.*", "this is a fence from Markdown; delete it, and the one that closes it"),
            new Sign(
                    "(static |unsigned )*(int|void|long|char)[ *]+\\w+ *\\([^%]*\\)\\s*(\\{.*)?|using namespace .*",
                    "this looks like C; give it a name that ends in .c, or for 'grade' compile it with gcc -S"),
            new Sign(
                    "(?i)\\s*(section +\\.(text|data|bss)\\b.*"
                            + "|global +\\w+\\s*(;.*)?|\\w+:? +(d[bwdq]|res[bwdq]) +\\S.*)",
                    "this looks like NASM, with Intel syntax; Lockstep reads GNU as: write .text, .globl,"
                            + " .byte, # for comments, and 'movl 4(%rdi), %eax' for 'mov eax, [rdi+4]'"),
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
    static Optional<Diagnostic> recognise(Diagnostics errors) {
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

    /** To the assembler, {@code #define} starts a comment. */
    static void warnOfDefines(SourceFile file, ObjectFile object, Diagnostics diagnostics) {
        for (SourceLine line : file.text().contains("#define") ? file.lines() : List.<SourceLine>of()) {
            Matcher define = DEFINE.matcher(line.text());
            if (define.lookingAt()
                    && object.imports().stream()
                            .limit(LINES_LOOKED_AT)
                            .anyMatch(use -> use.name().equals(define.group(1)))) {
                diagnostics.warning(
                        new Span(line, 0, define.end()),
                        "Lockstep does not run the C preprocessor; write '.equ " + define.group(1)
                                + ", VALUE', or use gcc -E first");
            }
        }
    }
}
