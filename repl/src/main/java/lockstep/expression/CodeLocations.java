package lockstep.expression;

import java.util.Collections;
import java.util.Comparator;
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

/** Finds the code that a command names: LABEL, LINE or FILE:LINE. A line is one of C, if that is the source. */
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
                program.code().instructionAt(program.entry().address()).origin().file();
        return atLine(Objects.requireNonNullElse(line.group(1), usualFile), Integer.parseInt(line.group(2)), program);
    }

    /** The same, but past a compiler's prologue, which is where a breakpoint belongs. */
    public static List<Instruction> stopsAt(String place, Program program) {
        return instructionsAt(place, program).stream()
                .map(instruction -> {
                    Instruction body = Routine.around(instruction, program).body();
                    return body.address() > instruction.address() && !namesAssembly(place, instruction)
                            ? body
                            : instruction;
                })
                .distinct()
                .toList();
    }

    /** Whether a place is a line of the assembly that an instruction is written in, whatever that was made from. */
    public static boolean namesAssembly(String place, Instruction instruction) {
        Matcher line = LINE.matcher(place);
        return !instruction.isCompiled()
                || (line.matches() && line.group(1) != null && !isIn(instruction.origin(), line.group(1)));
    }

    public static Instruction atAddress(long address, Program program) {
        if (program.code().indexOf(address) == Code.NOWHERE
                || !program.code().instructionAt(address).isWritten()) {
            throw new Refusal("there is no instruction at 0x" + Long.toHexString(address));
        }
        return program.code().instructionAt(address);
    }

    public static boolean onOneLine(Instruction one, Instruction other) {
        return one.origin().number() == other.origin().number()
                && one.origin().file().equals(other.origin().file());
    }

    /** Whether an instruction is the first of a run that one line of the source was made into. */
    public static boolean startsLine(Instruction instruction, Program program) {
        List<Instruction> all = program.code().instructions();
        int index = Collections.binarySearch(all, instruction, Comparator.comparingLong(Instruction::address));
        if (!instruction.isCompiled() || !onOneLine(all.get(index - 1), instruction)) {
            return true;
        }
        Routine routine = Routine.around(instruction, program);
        return instruction.address() == routine.start()
                || instruction.address() == routine.body().address();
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

    /** At that line, or else the next that has any. A line of C has one in each routine that it is part of. */
    private static List<Instruction> atLine(String file, int number, Program program) {
        NavigableMap<Integer, Map<Object, Instruction>> byLine = new TreeMap<>();
        for (Instruction instruction : program.code().instructions()) {
            if (instruction.isCompiled() && isIn(instruction.origin(), file)) {
                byLine.computeIfAbsent(instruction.origin().number(), unused -> new LinkedHashMap<>())
                        .putIfAbsent(Routine.around(instruction, program).start(), instruction);
                continue;
            }
            for (SourceLine source : List.of(instruction.source().line(), instruction.line())) {
                if (instruction.isWritten() && isIn(source, file)) {
                    byLine.computeIfAbsent(source.number(), unused -> new LinkedHashMap<>())
                            .putIfAbsent(source, instruction);
                }
            }
        }
        Map.Entry<Integer, Map<Object, Instruction>> found = byLine.ceilingEntry(number);
        if (found == null) {
            throw new Refusal(
                    byLine.isEmpty()
                            ? "no code of the program comes from a file called " + file
                            : "there is no code in " + file + " at or after line " + number);
        }
        return List.copyOf(found.getValue().values());
    }

    private static boolean isIn(SourceLine line, String file) {
        return ("/" + line.file()).endsWith("/" + file);
    }
}
