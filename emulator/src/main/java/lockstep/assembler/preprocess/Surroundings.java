package lockstep.assembler.preprocess;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lockstep.assembler.section.Allowance;
import lockstep.source.Includes;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.Span;
import lockstep.source.UnreadableSourceException;

/**
 * What a file gets from outside itself.
 *
 * @param constants symbols that every file starts with, which count over its own definitions
 * @param macros the other definitions of a command line, as {@code NAME=TEXT}, which only a preprocessor can use
 * @param headers the text of each header that {@code #include <...>} can name
 */
public record Surroundings(
        Map<String, Long> constants,
        List<String> macros,
        Includes includes,
        Function<String, Optional<String>> headers) {
    public Surroundings(Map<String, Long> constants, Includes includes) {
        this(constants, List.of(), includes, name -> Optional.empty());
    }

    public Surroundings withoutDefinitions() {
        return new Surroundings(Map.of(), List.of(), includes, headers);
    }

    /** The file that a line names, which is taken from an allowance. */
    public SourceFile include(String name, Span place, Allowance allowance) {
        try {
            SourceFile file = includes.find(name, place.line().file());
            allowance.takeCharacters(file.text().length(), place);
            return file;
        } catch (UnreadableSourceException e) {
            throw new SourceException(place, e.getMessage());
        }
    }
}
