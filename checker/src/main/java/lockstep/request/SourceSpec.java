package lockstep.request;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.check.scenario.Subject;
import lockstep.object.Spelling;

/**
 * The files of a program, and how to assemble them.
 *
 * @param definitions symbols that count over any {@code .equ} in the files
 * @param spelling that of files without {@code .arch}; if absent, it is detected
 */
public record SourceSpec(List<Path> files, Map<String, Long> definitions, Optional<Spelling> spelling) {

    public static SourceSpec of(List<Path> files, OptionValues options) {
        return new SourceSpec(
                List.copyOf(files),
                definitions(options.list(RequestOption.DEFINE)),
                options.choice(RequestOption.ARCH, Spelling.values(), Spelling::label));
    }

    public Assembler assembler(Includes includes) {
        return new Assembler(definitions, includes, spelling);
    }

    /** The files' names, as the heading of a page. */
    public String title() {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
    }

    static Subject checked(Subject subject) {
        subject.complaint().ifPresent(complaint -> {
            throw new Refusal(complaint);
        });
        return subject;
    }

    private static Map<String, Long> definitions(List<String> definitions) {
        Map<String, Long> values = new HashMap<>();
        for (String definition : definitions) {
            String[] parts = definition.split("=", 2);
            if (!parts[0].matches(Subject.SYMBOL)) {
                throw new Refusal("-D needs NAME=VALUE, as in -D ROUNDS=10, not '" + definition + "'");
            }
            values.put(parts[0], parts.length == 1 ? 1 : Numbers.integer("-D " + parts[0], parts[1]));
        }
        return values;
    }
}
