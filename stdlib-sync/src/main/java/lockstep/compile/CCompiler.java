package lockstep.compile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.object.Spelling;
import lockstep.source.FileErrors;
import lockstep.source.SourceFile;

/** Compiles C to assembly, with gcc or clang. */
public final class CCompiler {
    private static final int MOST_MESSAGE_CHARACTERS = 100_000;

    /** These undo what distributions turn on, and stop the clock, so that a file always gives the same program. */
    private static final List<String> OPTIONS = List.of(
            "-S",
            "-g",
            "-O0",
            "-fno-pie",
            "-fno-common",
            "-fno-stack-protector",
            "-U_FORTIFY_SOURCE",
            "-D_REENTRANT",
            "-Wno-builtin-macro-redefined",
            "-D__DATE__=\"Jan  1 1970\"",
            "-D__TIME__=\"00:00:00\"");

    /** Its own assembler would refuse Lockstep's instructions, and it would shorten the names of files. */
    private static final List<String> CLANG_OPTIONS =
            List.of("-fno-integrated-as", "-Xclang", "-fdebug-compilation-dir", "-Xclang", ".");

    private final Toolchain toolchain;

    private CCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    public static boolean isC(String file) {
        return file.endsWith(".c");
    }

    /** Finds the compiler that a command names, or a usual one, or throws a {@link CompilerException}. */
    public static CCompiler find(Optional<String> command, Optional<Spelling> spelling) {
        return new CCompiler(Toolchain.find(command.orElse(""), spelling.map(Target::of)));
    }

    /** Compiles a file, or throws a {@link CompilerException}. {@code listener} is told what the compiler says. */
    public CompiledFile compile(String file, List<String> definitions, Consumer<String> listener) {
        if (Path.of(file).toFile().getName().startsWith("@")) {
            throw new CompilerException("rename " + file + ": to a compiler, @NAME stands for a file of options");
        }
        try (HeaderFolder headers = new HeaderFolder()) {
            Subprocess result = withSuitableHeaders(file, definitions, headers);
            String messages = shortened(headers.hiddenIn(result.messages()));
            listener.accept(result.succeeded() ? messages : messages + Omissions.notesOn(messages));
            if (result.wroteTooMuch()) {
                throw new CompilerException(
                        "the compiler wrote more than " + (SourceFile.MOST_BYTES >> 20) + " MiB for " + file);
            }
            if (!result.succeeded()) {
                throw new CompilerException(
                        result.messages().isBlank()
                                ? "the compiler failed on " + file + ", with status " + result.status()
                                : "");
            }
            if (result.output().isBlank()) {
                throw new CompilerException("the compiler wrote no assembly for " + file);
            }
            return CompiledFile.of(file, headers.hiddenIn(result.output()), toolchain.target().spelling);
        } catch (IOException e) {
            throw new CompilerException("cannot compile " + file + ": " + FileErrors.reason(e));
        }
    }

    /** Lockstep's headers and the host's define the same types, so a file gets all of one set or all of the other. */
    private Subprocess withSuitableHeaders(String file, List<String> definitions, HeaderFolder headers)
            throws IOException {
        List<String> hosts = List.of("-isystem", headers.own().toString());
        List<String> ours = new ArrayList<>(hosts);
        ours.addAll(List.of("-isystem", headers.standard().toString()));
        // The compiler's own, such as stdarg.h and stdatomic.h, stay.
        ours.addAll(toolchain.isClang() ? List.of("-nostdlibinc") : List.of("-nostdinc", "-iwithprefix", "include"));
        Subprocess first = run(file, definitions, ours);
        boolean isClean = first.succeeded() && undeclared(first) == 0;
        if (isClean || first.wroteTooMuch() || !toolchain.hasGlibcHeaders()) {
            return first;
        }
        // If both fail, the second's errors are those that the file has anywhere.
        Subprocess second = run(file, definitions, hosts);
        return !first.succeeded() || (second.succeeded() && undeclared(second) < undeclared(first)) ? second : first;
    }

    private static long undeclared(Subprocess result) {
        return result.messages()
                .lines()
                .filter(line -> line.contains(Omissions.UNDECLARED))
                .count();
    }

    private Subprocess run(String file, List<String> definitions, List<String> headerOptions) throws IOException {
        List<String> command = new ArrayList<>(toolchain.program());
        command.addAll(OPTIONS);
        command.addAll(toolchain.target().options());
        command.addAll(toolchain.isClang() ? CLANG_OPTIONS : List.of());
        command.addAll(toolchain.options());
        command.addAll(headerOptions);
        definitions.forEach(definition -> command.add("-D" + definition));
        // To a compiler, -name is an option and @name is a file of options.
        command.addAll(List.of("-o", "-", file.startsWith("-") || file.startsWith("@") ? "./" + file : file));
        return Subprocess.run(command);
    }

    private static String shortened(String messages) {
        return messages.length() <= MOST_MESSAGE_CHARACTERS
                ? messages
                : messages.substring(0, MOST_MESSAGE_CHARACTERS) + "\n(the compiler's other messages are left out)\n";
    }
}
