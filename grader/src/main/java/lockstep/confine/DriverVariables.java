package lockstep.confine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assignment.Protection;
import lockstep.link.Confinement;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.Section;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.source.Span;

/** The variables of the teacher's files in a linked program, and which of them a student's code may not touch. */
final class DriverVariables {
    private final Program program;
    private final NavigableMap<Long, Variable> variables = new TreeMap<>();

    /** The addresses that the teacher's data holds. */
    private final List<Long> pointers = new ArrayList<>();

    /** The labels that each instruction names. An address such as {@code slots-4} means one that it lies outside. */
    private final Map<Span, Set<Long>> named = new HashMap<>();

    /**
     * The bytes from one label to the next.
     *
     * @param labels all those at its start
     * @param sectionEnd where the data that it is part of ends
     */
    private record Variable(List<Symbol> labels, long start, long end, long sectionEnd) {
        boolean isGlobal() {
            return labels.stream().anyMatch(Symbol::isExported);
        }

        /** Two labels of the teacher's in one place are a record and its first field, whose others follow. */
        long endOfRecord() {
            return labels.stream()
                                    .filter(label -> !label.name().startsWith(".L"))
                                    .count()
                            > 1
                    ? sectionEnd
                    : end;
        }
    }

    DriverVariables(Program program, List<ObjectFile> teachers) {
        this.program = program;
        teachers.forEach(this::add);
    }

    /** {@code isStudents} tells the instructions that are. */
    List<Confinement.Guarded> guarded(Protection protection, Predicate<Instruction> isStudents) {
        if (variables.isEmpty()
                || (!protection.byDefault() && protection.names().isEmpty())) {
            return List.of();
        }
        PointerFlow flow = new PointerFlow(
                program.code(),
                isStudents,
                variables.firstKey(),
                variables.lastEntry().getValue().end());
        Set<Long> used = at(flow.accessed().stream()).map(Variable::start).collect(Collectors.toSet());
        Stream<Long> meant =
                flow.sourcesOfHandedOver().stream().flatMap(source -> named.getOrDefault(source, Set.of()).stream());
        Set<Long> handedOver = at(Stream.of(flow.handedOver().stream(), meant, pointers.stream())
                        .flatMap(some -> some))
                .flatMap(variable -> variables.subMap(variable.start(), variable.endOfRecord()).keySet().stream())
                .collect(Collectors.toSet());
        List<Confinement.Guarded> guarded = new ArrayList<>();
        for (Variable variable : variables.values()) {
            Optional<String> listed = variable.labels().stream()
                    .map(Symbol::name)
                    .filter(protection.names()::contains)
                    .findFirst();
            boolean isLent = handedOver.contains(variable.start());
            // What the driver itself never uses can only be there for the student's code.
            boolean isPrivate = !isLent && !variable.isGlobal() && used.contains(variable.start());
            if (listed.isPresent() || (protection.byDefault() && isPrivate)) {
                String name = listed.orElseGet(() -> program.symbols().describe(variable.start()));
                guarded.add(new Confinement.Guarded(name, variable.start(), variable.end(), isLent));
            }
        }
        return guarded;
    }

    private Stream<Variable> at(Stream<Long> addresses) {
        return addresses.flatMap(address -> Stream.ofNullable(variables.floorEntry(address))
                .map(Map.Entry::getValue)
                .filter(variable -> address < variable.end()));
    }

    private void add(ObjectFile object) {
        Map<Integer, Long> bases = new HashMap<>();
        Map<Integer, NavigableMap<Long, List<Symbol>>> labels = new HashMap<>();
        for (Symbol symbol : object.symbols()) {
            Optional<Long> address = object.isVariable(symbol) ? addressOf(symbol) : Optional.empty();
            if (address.isPresent()) {
                Anchor place = requireNonNull(symbol.value().plus());
                bases.put(
                        place.section(),
                        address.get() - place.offset() - symbol.value().number());
                labels.computeIfAbsent(place.section(), unused -> new TreeMap<>())
                        .computeIfAbsent(address.get(), unused -> new ArrayList<>())
                        .add(symbol);
            }
        }
        labels.forEach((section, inOrder) -> add(
                inOrder,
                requireNonNull(bases.get(section))
                        + object.sections().get(section).size()));
        ToLongFunction<Anchor> addresses = place -> addressOf(place, bases);
        for (Section section : object.sections()) {
            for (Section.Patch patch :
                    section.kind() == Section.Kind.UNLOADED ? List.<Section.Patch>of() : section.patches()) {
                pointers.add(patch.value().resolve(addresses));
                Stream.ofNullable(patch.value().plus()).forEach(label -> pointers.add(addresses.applyAsLong(label)));
            }
            for (Section.Code code : section.code()) {
                code.ops().stream()
                        .filter(op -> op.constant().part() != Value.Part.HIGH)
                        .flatMap(op -> Stream.ofNullable(op.constant().plus()))
                        .forEach(label -> named.computeIfAbsent(code.source(), unused -> new HashSet<>())
                                .add(addresses.applyAsLong(label)));
            }
        }
    }

    private void add(NavigableMap<Long, List<Symbol>> labels, long sectionEnd) {
        labels.headMap(sectionEnd).forEach((start, symbols) -> {
            long end = Math.min(sectionEnd, Objects.requireNonNullElse(labels.higherKey(start), sectionEnd));
            variables.put(start, new Variable(symbols, start, end, sectionEnd));
        });
    }

    /** Other files may have a symbol of the same name. There is none if another's has taken its place. */
    private Optional<Long> addressOf(Symbol symbol) {
        Symbols symbols = program.symbols();
        return Stream.concat(symbols.named(symbol.name()).stream(), symbols.hiddenBy(symbol.name()).stream())
                .filter(entry -> entry.symbol().source().equals(symbol.source()))
                .map(Symbols.Entry::value)
                .findFirst();
    }

    /** It is only an offset for a place that is no variable of the teacher's. */
    private long addressOf(Anchor place, Map<Integer, Long> bases) {
        return place.isExternal()
                ? program.symbols()
                        .named(place.name())
                        .map(Symbols.Entry::value)
                        .orElse(0L)
                : bases.getOrDefault(place.section(), 0L) + place.offset();
    }
}
