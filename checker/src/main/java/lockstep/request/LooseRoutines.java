package lockstep.request;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.check.scenario.Subject;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.object.Spelling;

/**
 * Tells routines that were written to be called from a program. With no {@code main}, a file starts at its first
 * instruction, which is right for a script and means nothing for a lock.
 */
public final class LooseRoutines {
    private static final Pattern LIKE_AN_ENTRY = Pattern.compile("(?i).*(main|start).*");

    private final Code code;
    private final List<Symbols.Entry> routines;

    private LooseRoutines(Code code, List<Symbols.Entry> routines) {
        this.code = code;
        this.routines = routines;
    }

    /**
     * The routines of files that hold no program. The file that would start is one if its first instruction has a label
     * and leads to a return, and it has another routine that nothing calls; or if it has labels and no instruction.
     *
     * @param hasThreads whether threads are to start there, which says that one routine alone is meant as the program
     */
    public static Optional<LooseRoutines> of(Program program, boolean hasThreads) {
        Symbols symbols = program.symbols();
        if (Stream.of("main", "_start", ".main")
                        .anyMatch(name -> symbols.named(name).isPresent())
                || program.spelling() == Spelling.OSTEP) {
            return Optional.empty();
        }
        Code code = program.code();
        Instruction first = code.instructionAt(program.entry().address());
        List<Symbols.Entry> labels = symbols.names().stream()
                .flatMap(name -> symbols.named(name).stream())
                .filter(label ->
                        label.isAddress() && !label.inLibrary() && !label.name().startsWith(".L"))
                .filter(label -> label.value() >= Layout.CODE_START
                        && label.value() < program.layout().constantsStart())
                .sorted(Comparator.comparingLong(Symbols.Entry::value))
                .toList();
        if (!first.isWritten()) {
            return Optional.of(new LooseRoutines(code, labels)).filter(loose -> !labels.isEmpty());
        }
        int start = code.indexOf(first.address());
        List<Symbols.Entry> routines = new ArrayList<>(labels.stream()
                .filter(label -> code.indexOf(label.value()) == start)
                .toList());
        if (routines.isEmpty()) {
            return Optional.empty();
        }
        Symbols.Entry head = routines.get(0);
        Reachability flow = new Reachability(code);
        boolean returns = flow.follow(start);
        for (Symbols.Entry label : labels) {
            int index = code.indexOf(label.value());
            boolean isUncalled = index != Code.NOWHERE
                    && index != start
                    && !flow.names(index)
                    && (!flow.reaches(index) || label.symbol().isExported());
            if (isUncalled
                    && code.instructionOf(index)
                            .line()
                            .file()
                            .equals(first.line().file())
                    && !isInData(program, label)
                    && new Reachability(code).follow(index)) {
                routines.add(label);
                flow.follow(index);
            }
        }
        boolean isAlone = head.symbol().isExported()
                && !hasThreads
                && !LIKE_AN_ENTRY.matcher(head.name()).matches();
        // A script that calls its own routines starts at none of them.
        if (conventional(labels)
                .filter(subject -> subject.primitive().required() > 1)
                .filter(subject -> subject.namesIn(symbols).all().contains(head.name()))
                .isPresent()) {
            return Optional.of(new LooseRoutines(code, labels));
        }
        boolean hasOthers = routines.stream().anyMatch(routine -> routine.value() != head.value());
        return returns && (hasOthers || isAlone) ? Optional.of(new LooseRoutines(code, routines)) : Optional.empty();
    }

    public Symbols.Entry first() {
        return routines.get(0);
    }

    /** The option that would check these routines, with its value, if they could be a primitive's. */
    public Optional<String> option() {
        return conventional(routines)
                .or(() -> guessedLock().map(Subject::lock))
                .map(subject -> subject.option() + " " + subject.name());
    }

    /** Says that there is no program, and what to do. */
    String complaint() {
        return "there is no program here: there is no 'main', and '" + first().name() + "' is a routine to be called"
                + option().map(option -> "; did you mean 'lockstep check' with " + option + "?")
                        .orElse(".")
                + "\nA program needs a 'main' that calls the routines, or that label where it starts.";
    }

    private static Optional<Subject> conventional(List<Symbols.Entry> labels) {
        return Subject.among(labels.stream().map(Symbols.Entry::name).toList()).findFirst();
    }

    /** Only a suggestion: the routine that can wait takes the lock, and the last of the others gives it back. */
    private Optional<String> guessedLock() {
        List<Symbols.Entry> rest = new ArrayList<>(routines);
        if (rest.size() < 2
                || rest.size() > 3
                || rest.stream().anyMatch(routine -> code.indexOf(routine.value()) == Code.NOWHERE)) {
            return Optional.empty();
        }
        Symbols.Entry acquire = rest.stream().filter(this::loops).findFirst().orElse(rest.get(rest.size() - 2));
        rest.remove(acquire);
        rest.sort(Comparator.comparing(
                routine -> !routine.name().toLowerCase(Locale.ROOT).contains("init")));
        String release = rest.remove(rest.size() - 1).name();
        return Optional.of(acquire.name() + "," + release
                + (rest.isEmpty() ? "" : "," + rest.get(0).name()));
    }

    private boolean loops(Symbols.Entry routine) {
        Reachability flow = new Reachability(code);
        flow.follow(code.indexOf(routine.value()));
        return flow.loops();
    }

    /** Whether a label's address is among the program's initial values, as in a table of jumps. */
    private static boolean isInData(Program program, Symbols.Entry label) {
        return program.data().stream()
                .map(chunk -> ByteBuffer.wrap(chunk.bytes()).order(ByteOrder.LITTLE_ENDIAN))
                .anyMatch(bytes -> (bytes.limit() == Integer.BYTES || bytes.limit() == Long.BYTES)
                        && bytes.getInt() == label.value());
    }
}
