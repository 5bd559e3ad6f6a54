package lockstep.compile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A compiler that is installed and writes for a target. Its name says little (Apple's gcc is clang), so it is asked
 * which macros it defines.
 *
 * @param program the words that start it
 * @param options the user's, which come after Lockstep's and so count more
 */
record Toolchain(List<String> program, List<String> options, Target target, boolean isClang) {
    private static final String CLANG = "__clang__";

    /** The compiler that a command names. One that is only options, or empty, stands for the first usual one. */
    static Toolchain find(String command, Optional<Target> asked) {
        List<String> words = CommandSplitter.split(command);
        List<String> program =
                words.stream().takeWhile(word -> !word.startsWith("-")).toList();
        List<String> options = words.subList(program.size(), words.size());
        return program.isEmpty() ? usual(options, asked.orElse(Target.X86)) : named(program, options, asked);
    }

    /** Whether it finds the headers of glibc for its target. The library agrees with those, and with no others. */
    boolean hasGlibcHeaders() {
        return probe(program, joined(options, List.of("-include", "stdio.h")))
                .filter(answer -> macrosIn(answer).contains("__GLIBC__"))
                .isPresent();
    }

    private static Toolchain usual(List<String> options, Target target) {
        for (String name : target.usualCompilers()) {
            Optional<Toolchain> found = probe(List.of(name), List.of())
                    .flatMap(answer -> aimed(List.of(name), List.of(), macrosIn(answer), target));
            if (found.isPresent()) {
                return options.isEmpty() ? found.get() : named(found.get().program(), options, Optional.of(target));
            }
        }
        throw new CompilerException("there is no C compiler for " + target.title + " on the path; "
                + target.whatToInstall() + ", or name one with --cc");
    }

    private static Toolchain named(List<String> program, List<String> options, Optional<Target> asked) {
        String command = String.join(" ", joined(program, options));
        Subprocess answer = probe(program, options)
                .orElseThrow(() -> new CompilerException(
                        "--cc: cannot start '" + program.get(0) + "'; is it installed, and on the path?"));
        Set<String> macros = macrosIn(answer);
        if (macros.isEmpty()) {
            throw new CompilerException("--cc: '" + command + "' does not work as gcc and clang do"
                    + answer.messages()
                            .lines()
                            .findFirst()
                            .map(line -> ": " + line)
                            .orElse(""));
        }
        Target target = asked.orElse(Target.RV64.suits(macros) ? Target.RV64 : Target.X86);
        return aimed(program, options, macros, target)
                .orElseThrow(() -> new CompilerException("--cc: '" + command + "' does not compile for " + target.title
                        + " Linux; use clang, or " + target.triple + "-gcc"));
    }

    /** A gcc has one target, but clang can be told another. */
    private static Optional<Toolchain> aimed(
            List<String> program, List<String> options, Set<String> macros, Target target) {
        if (target.suits(macros)) {
            return Optional.of(new Toolchain(program, options, target, macros.contains(CLANG)));
        }
        if (!macros.contains(CLANG)) {
            return Optional.empty();
        }
        List<String> told = joined(program, List.of("--target=" + target.triple));
        return probe(told, options)
                .filter(answer -> target.suits(macrosIn(answer)))
                .map(answer -> new Toolchain(told, options, target, true));
    }

    /** Empty if it cannot be started. */
    private static Optional<Subprocess> probe(List<String> program, List<String> options) {
        List<String> command = new ArrayList<>(joined(program, options));
        command.addAll(List.of("-E", "-dM", "-x", "c", "-"));
        try {
            return Optional.of(Subprocess.run(command));
        } catch (IOException notThere) {
            return Optional.empty();
        }
    }

    private static Set<String> macrosIn(Subprocess answer) {
        return answer.output()
                .lines()
                .filter(line -> answer.succeeded() && line.startsWith("#define "))
                .map(line -> line.split(" ", 3)[1])
                .collect(Collectors.toSet());
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
