package lockstep.ordering;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.check.scenario.Scenario;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.source.SourceLine;

/**
 * A fence or a suffix as it is written once, and so all the instructions that a macro or a compiler has made of it.
 *
 * @param ordering its {@link Ordering} bits; of a suffix, only {@link Ordering#SUFFIXES}
 * @param ops its fence operations
 */
public record FenceSite(Instruction place, int ordering, List<Integer> ops) {
    private static final List<String> KINDS = List.of("r", "w", "rw");

    /** Those of the user's, and of the library's files that a primitive under test is in. */
    static List<FenceSite> in(Scenario scenario) {
        Code code = scenario.program().code();
        Set<String> checked = scenario.test().stream()
                .flatMap(test -> test.checked().stream())
                .map(routine -> code.instructionAt(routine.address()).line().file())
                .collect(Collectors.toSet());
        Map<List<Object>, List<Integer>> byPlace = IntStream.range(0, code.size())
                .filter(index -> code.op(index).opcode() == Opcode.FENCE
                        && code.op(index).constant() != 0)
                .filter(index -> !code.instructionOf(index).inLibrary()
                        || checked.contains(code.instructionOf(index).line().file()))
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> keyOf(code.instructionOf(index)), LinkedHashMap::new, Collectors.toList()));
        return byPlace.values().stream().map(ops -> of(code, ops)).toList();
    }

    private static List<Object> keyOf(Instruction instruction) {
        SourceLine line = lineOf(instruction);
        return List.of(
                line.file(),
                line.number(),
                instruction.isCompiled() ? 0 : instruction.source().start(),
                instruction.source().text());
    }

    private static SourceLine lineOf(Instruction instruction) {
        return instruction.isCompiled()
                ? instruction.origin()
                : instruction.source().line();
    }

    private static FenceSite of(Code code, List<Integer> ops) {
        int bits =
                ops.stream().mapToInt(index -> (int) code.op(index).constant()).reduce(0, (one, two) -> one | two);
        return new FenceSite(code.instructionOf(ops.get(0)), isSuffix(bits) ? bits & Ordering.SUFFIXES : bits, ops);
    }

    /** The line that a user would edit. */
    public SourceLine line() {
        return lineOf(place);
    }

    /** The instruction, as it is written. */
    public String text() {
        return place.source().asWritten().text().replaceAll("\\s+", " ");
    }

    /** What could be written in its place and orders less, the weakest first. The first is nothing at all. */
    List<Integer> weakenings() {
        return Stream.concat(Stream.of(0), spellings().keySet().stream())
                .filter(other -> other != ordering && (other & ~ordering) == 0)
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .toList();
    }

    Code weakenedTo(int other, Code code) {
        // That a release on an lr drains the buffer is a part of the suffix.
        long kept = other | (isSuffix() && (other & Ordering.RELEASE) != 0 ? Ordering.STORE_LOAD : 0);
        return code.withFences(ops.stream()
                .collect(
                        Collectors.toMap(index -> index, index -> code.op(index).constant() & kept)));
    }

    boolean isSuffix() {
        return isSuffix(ordering);
    }

    /** How one of its weakenings is written. */
    String spell(int other) {
        return requireNonNull(spellings().get(other));
    }

    private Map<Integer, String> spellings() {
        Map<Integer, String> all = new LinkedHashMap<>();
        if (isSuffix()) {
            all.put(Ordering.ACQUIRE, ".aq");
            all.put(Ordering.RELEASE, ".rl");
            all.put(Ordering.SUFFIXES, ".aqrl");
        } else if (place.spelling().isRiscV()) {
            KINDS.forEach(before ->
                    KINDS.forEach(after -> all.put(Ordering.between(before, after), "fence " + before + ", " + after)));
            all.put(Ordering.ALL & ~Ordering.STORE_LOAD, "fence.tso");
        }
        return all;
    }

    private static boolean isSuffix(int bits) {
        return (bits & Ordering.SUFFIXES) != 0;
    }
}
