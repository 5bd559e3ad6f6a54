package lockstep.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.request.Refusal;
import lockstep.source.SourceLine;
import lockstep.source.Suggestions;

/** Finds the code that a command names: LABEL, LINE or FILE:LINE. */
public final class CodeLocations {
    private static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d{1,9})");

    private CodeLocations() {}

    /** The instruction at a place. A line of a macro may have several. */
    public static List<Instruction> instructionsAt(String place, Program program) {
        Matcher line = LINE.matcher(place);
        if (!line.matches()) {
            return List.of(atLabel(place, program));
        }
        String usualFile =
                program.code().instructionAt(program.entry().address()).line().file();
        return atLine(Objects.requireNonNullElse(line.group(1), usualFile), Integer.parseInt(line.group(2)), program);
    }

    private static Instruction atLabel(String name, Program program) {
        Symbols.Entry label = program.symbols()
                .named(name)
                .orElseThrow(() -> new Refusal("there is no label '" + name + "' in the program"
                        + Suggestions.didYouMean(name, program.symbols().names())));
        if (program.code().indexOf(label.value()) == Code.NOWHERE) {
            throw new Refusal("'" + name + "' labels data or a constant, and no instruction");
        }
        return program.code().instructionAt(label.value());
    }

    /** At that line, or else the next that has any. */
    private static List<Instruction> atLine(String file, int number, Program program) {
        NavigableMap<Integer, Map<SourceLine, Instruction>> byLine = new TreeMap<>();
        for (Instruction instruction : program.code().instructions()) {
            for (SourceLine source : List.of(instruction.source().line(), instruction.line())) {
                if (instruction.isWritten() && ("/" + source.file()).endsWith("/" + file)) {
                    byLine.computeIfAbsent(source.number(), unused -> new LinkedHashMap<>())
                            .putIfAbsent(source, instruction);
                }
            }
        }
        Map.Entry<Integer, Map<SourceLine, Instruction>> found = byLine.ceilingEntry(number);
        if (found == null) {
            throw new Refusal("there is no line of assembly in " + file + " at or after line " + number);
        }
        return List.copyOf(found.getValue().values());
    }
}
