package lockstep.check.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.source.SourceFile;
import lockstep.source.Suggestions;

/**
 * A primitive that has been found in a program, and how hard to try it.
 *
 * @param routines those of {@link Primitive#routines}, and after them its companions
 * @param rounds how often each thread uses it, at most
 * @param fairTo the routine whose callers must not be overtaken without bound, if any
 */
public record PrimitiveTest(
        Subject subject,
        Optional<Routine> init,
        List<Optional<Routine>> routines,
        long memory,
        int rounds,
        OptionalInt fairTo,
        Leftovers leftovers) {
    /** The rounds of a replay, in which the schedule says how often each thread goes. */
    public static final int ANY_ROUNDS = Integer.MAX_VALUE;

    private static final int MEMORY_BYTES = 16 << 10;
    private static final int COMPANION_BYTES = 64;
    private static final int DATA_BYTES = 64;
    private static final String MEMORY_SYMBOL = "__lockstep_lock";

    /** One of its routines. */
    public record Routine(String name, long address, boolean inLibrary) {}

    /** A file to link with the primitive's own. It holds the memory, and draws on the library if need be. */
    public static SourceFile harness(Subject subject) {
        Primitive primitive = subject.primitive();
        List<String> names = subject.spellings().stream()
                .flatMap(each -> each.all().stream())
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder(".arch x86\n.section .rodata\n");
        names.forEach(routine -> text.append(".weak " + routine + "\n.quad " + routine + "\n"));
        primitive.companions().forEach(routine -> text.append(".quad " + routine + "\n"));
        // Reports call the memory by its label, which must not hide a routine.
        String label = primitive.label() + (names.contains(primitive.label()) ? "_memory" : "");
        text.append(".bss\n.balign 4096\n" + label + ": .zero " + MEMORY_BYTES + "\n" + MEMORY_SYMBOL + " = " + label
                + "\n");
        if (!primitive.companions().isEmpty()) {
            text.append(names.contains("mutex") ? "mutex_memory:\n" : "mutex:\n");
        }
        text.append(".zero " + (COMPANION_BYTES + DATA_BYTES) + "\n");
        return new SourceFile(subject.option(), text.toString());
    }

    /**
     * Finds one in a program with its {@link #harness}, or throws an {@link IllegalArgumentException} that says why
     * not.
     */
    public static PrimitiveTest find(Program program, Subject subject, int rounds) {
        Subject.Names names = subject.namesIn(program.symbols());
        Routine first = routine(program, names.routines().get(0));
        List<String> required = subject.isSpeltOut() ? names.all() : subject.required(names);
        // The user's may have the name of one of the library's, and must not get any of that one's routines.
        for (String name : required) {
            if (routine(program, name).inLibrary() != first.inLibrary() && !subject.isSpeltOut()) {
                throw new IllegalArgumentException(
                        "only one of " + first.name() + " and " + name + " is in these files");
            }
        }
        Function<String, Optional<Routine>> ifThere = name -> program.symbols()
                .named(name)
                .filter(entry -> required.contains(name) || entry.inLibrary() == first.inLibrary())
                .map(entry -> routine(program, name));
        List<Optional<Routine>> routines = Stream.concat(
                        names.routines().stream().map(ifThere),
                        subject.primitive().companions().stream().map(name -> Optional.of(routine(program, name))))
                .toList();
        long memory = program.symbols().named(MEMORY_SYMBOL).orElseThrow().value();
        return new PrimitiveTest(
                subject, ifThere.apply(names.init()), routines, memory, rounds, OptionalInt.empty(), Leftovers.JUNK);
    }

    public Primitive primitive() {
        return subject.primitive();
    }

    /** One that it has. */
    public Routine routine(int index) {
        return routines.get(index).orElseThrow();
    }

    /** The routines that are under test, which leaves out the companions. */
    public List<Routine> checked() {
        return Stream.concat(
                        init.stream(),
                        routines.stream().limit(primitive().routines().size()).flatMap(Optional::stream))
                .toList();
    }

    public boolean demandsFairness() {
        return fairTo.isPresent();
    }

    public PrimitiveTest with(Leftovers other) {
        return new PrimitiveTest(subject, init, routines, memory, rounds, fairTo, other);
    }

    public PrimitiveTest withFairnessTo(int routine) {
        return new PrimitiveTest(subject, init, routines, memory, rounds, OptionalInt.of(routine), leftovers);
    }

    public PrimitiveTest withRounds(int others) {
        return new PrimitiveTest(subject, init, routines, memory, others, fairTo, leftovers);
    }

    /** The same for a replay, in which the schedule also says who waits. */
    public PrimitiveTest unbounded() {
        return new PrimitiveTest(subject, init, routines, memory, ANY_ROUNDS, OptionalInt.empty(), leftovers);
    }

    /** Where the mutex lies that goes with a condition variable. */
    public long companion() {
        return memory + MEMORY_BYTES;
    }

    public boolean isInData(long address) {
        return address >= data() && address < data() + DATA_BYTES;
    }

    /** Where the data lies that the primitive protects. It has a cache line to itself. */
    public long data() {
        return companion() + COMPANION_BYTES;
    }

    public boolean isInCompanion(long address) {
        return address >= companion() && address < companion() + COMPANION_BYTES;
    }

    /** Whether an address is in the memory that the routines are given. */
    public boolean owns(long address) {
        return address >= memory && address < memory + MEMORY_BYTES;
    }

    private static Routine routine(Program program, String name) {
        return program.symbols()
                .named(name)
                .filter(entry -> program.code().indexOf(entry.value()) != Code.NOWHERE)
                .map(entry -> new Routine(name, entry.value(), entry.inLibrary()))
                .orElseThrow(() -> new IllegalArgumentException("there is no routine '" + name + "'"
                        + Suggestions.didYouMean(name, program.symbols().names())));
    }
}
