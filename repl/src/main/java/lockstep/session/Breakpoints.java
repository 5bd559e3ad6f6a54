package lockstep.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.cpu.Context;
import lockstep.expression.CodeLocations;
import lockstep.expression.Expression;
import lockstep.expression.ExpressionReader;
import lockstep.expression.Frame;
import lockstep.expression.Scope;
import lockstep.history.Grain;
import lockstep.history.Target;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.debug.Variable;
import lockstep.machine.observe.PausedProgram;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import org.jspecify.annotations.Nullable;

/** Breakpoints and watches. They are kept as typed, and looked up again whenever the program changes. */
final class Breakpoints {
    private static final Pattern CONDITION = Pattern.compile("(.*?)\\s*\\bif\\b\\s*(.*)");

    private final SessionState state;
    private final NavigableMap<Integer, Stop> stops = new TreeMap<>();
    private final List<Bound> bound = new ArrayList<>();
    private @Nullable Code boundTo;
    private int lastNumber;

    /** Whether the next move's stores are looked at, and the watch that one has touched. */
    private boolean isArmed;

    private @Nullable Bound touched;

    /**
     * A breakpoint or a watch.
     *
     * @param shown the place, with the line of C that it turned out to be
     * @param fixed the address that it had when it was set, if it is no label, line or variable
     * @param setAt the instruction whose local variables a watch's condition may use
     */
    private record Stop(
            int number,
            boolean isWatch,
            String place,
            String shown,
            String condition,
            Optional<Range> fixed,
            Optional<Long> setAt) {
        String describe() {
            return (isWatch ? "watch " : "breakpoint ")
                    + number
                    + (isWatch ? " on " : " at ")
                    + PlainText.visible(shown + (condition.isEmpty() ? "" : " if " + condition));
        }
    }

    private record Range(long start, long bytes) {
        boolean overlaps(long address, int size) {
            return address < start + bytes && start < address + size;
        }
    }

    private record Bound(Stop stop, Range range, Expression condition) {}

    /** A move that should end a run. */
    record Hit(String text, int thread, boolean isWrite) {}

    Breakpoints(SessionState state) {
        this.state = state;
    }

    void declare(Commands commands) {
        commands.add(
                "break b",
                "[PLACE] [if EXPR]",
                "Stop at a label, LINE or FILE:LINE. A line with no code means the next that has some, and a C"
                        + " function stops after its prologue. '*address' is one instruction."
                        + " Alone, it lists the breakpoints and watches.",
                argument -> addOrList(false, argument));
        commands.add(
                "watch",
                "PLACE [if EXPR]",
                "Stop at each write to a variable. A place can also be 'slots[2]' or '*address'.",
                argument -> addOrList(true, argument));
        commands.add("delete d", "[N...]", "Delete breakpoints and watches, or all of them.", this::delete);
    }

    boolean isEmpty() {
        return stops.isEmpty();
    }

    private void addOrList(boolean isWatch, String argument) {
        if (argument.isEmpty()) {
            list();
        } else {
            add(isWatch, argument);
        }
    }

    private void add(boolean isWatch, String text) {
        Matcher parts = CONDITION.matcher(text);
        String place = parts.matches() ? parts.group(1) : text;
        if (place.isEmpty() && !isWatch) {
            place = here();
        }
        if (parts.matches() && parts.group(2).isEmpty()) {
            throw new Refusal("expected a condition after 'if'");
        }
        Program program = state.view().program();
        boolean isLocal = state.place().stream()
                .flatMap(here -> program.names().locals(here).stream())
                .map(Variable::name)
                .anyMatch(place::equals);
        boolean isFixed = isWatch
                && (isLocal
                        || program.symbols()
                                .named(place)
                                .filter(entry -> entry.value() >= 0)
                                .isEmpty());
        Optional<Range> fixed = isFixed
                ? Optional.of(watched(place, state.scope()))
                : place.startsWith("*")
                        ? Optional.of(new Range(state.stopsAt(place).get(0).address(), 1))
                        : Optional.empty();
        Stop stop = new Stop(
                lastNumber + 1,
                isWatch,
                isWatch ? place : state.inThisFile(place),
                isWatch ? place : shown(place),
                parts.matches() ? parts.group(2) : "",
                fixed,
                state.place().filter(Instruction::isCompiled).map(Instruction::address));
        bind(stop, program);
        stops.put(++lastNumber, stop);
        boundTo = null;
        state.say(stop.describe());
    }

    private String here() {
        Instruction own = state.frame().instruction();
        return (own.inLibrary() && state.grain() == Grain.LINE ? state.frame().usersInstruction() : own)
                .origin()
                .position();
    }

    private String shown(String place) {
        Instruction first = state.stopsAt(place).get(0);
        if (CodeLocations.namesAssembly(place, first)) {
            return place;
        }
        return (place.matches("(.*:)?\\d+") ? "" : place + ", ")
                + first.origin().shortPosition();
    }

    void list() {
        state.say(
                stops.isEmpty()
                        ? "there are no breakpoints or watches"
                        : stops.values().stream().map(Stop::describe).collect(Collectors.joining("\n")));
    }

    private void delete(String text) {
        List<Integer> numbers = text.isEmpty() ? List.copyOf(stops.keySet()) : CommandWords.numbers(text);
        for (int number : numbers) {
            if (!stops.containsKey(number)) {
                throw new Refusal("there is no breakpoint or watch " + number + "; :break lists them");
            }
        }
        numbers.forEach(number ->
                state.say("deleted " + requireNonNull(stops.remove(number)).describe()));
        boundTo = null;
    }

    /** Makes a move, and notes what it stores. */
    boolean during(BooleanSupplier move) {
        bindAll(state.target().scene().program());
        touched = null;
        isArmed = true;
        try {
            return move.getAsBoolean();
        } finally {
            isArmed = false;
        }
    }

    void noteStore(long address, int size) {
        for (int i = 0; isArmed && i < bound.size(); i++) {
            Bound each = bound.get(i);
            touched = each.stop().isWatch() && each.range().overlaps(address, size) ? each : touched;
        }
    }

    /** What the latest move has hit. A thread that it started may stand at a breakpoint too. */
    Optional<Hit> hit(int threadsBefore) {
        Target target = state.target();
        PausedProgram scene = target.scene();
        if (touched != null && holds(touched, new Frame(scene, target.lastThread()))) {
            return Optional.of(new Hit(
                    touched.stop().describe() + ": thread " + target.lastThread() + " writes it",
                    target.lastThread(),
                    true));
        }
        Optional<Hit> hit = breakpointOf(target.lastThread());
        for (int thread = threadsBefore; hit.isEmpty() && thread < scene.threadCount(); thread++) {
            hit = breakpointOf(thread);
        }
        return hit;
    }

    private Optional<Hit> breakpointOf(int thread) {
        PausedProgram scene = state.target().scene();
        Optional<Context> context = bound.isEmpty() ? Optional.empty() : scene.context(thread);
        if (context.isEmpty() || !scene.program().code().op(context.get().pc).startsInstruction()) {
            return Optional.empty();
        }
        long address = scene.program().code().instructionOf(context.get().pc).address();
        for (Bound each : bound) {
            if (!each.stop().isWatch() && each.range().start() == address && holds(each, new Frame(scene, thread))) {
                return Optional.of(new Hit(each.stop().describe(), thread, false));
            }
        }
        return Optional.empty();
    }

    /** A condition that cannot be worked out stops the run, so that the user can see why. */
    private static boolean holds(Bound stop, Frame frame) {
        try {
            return stop.condition().holds(frame);
        } catch (Refusal e) {
            return true;
        }
    }

    private void bindAll(Program program) {
        if (program.code() == boundTo) {
            return;
        }
        boundTo = program.code();
        bound.clear();
        for (Stop stop : stops.values()) {
            try {
                bound.addAll(bind(stop, program));
            } catch (Refusal e) {
                // This program has no such place, though an earlier or a later one may.
            }
        }
    }

    private List<Bound> bind(Stop stop, Program program) {
        if (stop.isWatch()) {
            Range range = stop.fixed().orElseGet(() -> watched(stop.place(), scopeAt(Optional.empty(), program)));
            Optional<Instruction> setAt = stop.setAt()
                    .filter(address -> program.code().indexOf(address) != Code.NOWHERE)
                    .map(program.code()::instructionAt);
            return List.of(new Bound(stop, range, condition(stop, setAt, program)));
        }
        List<Instruction> places = stop.fixed()
                .map(range -> List.of(CodeLocations.atAddress(range.start(), program)))
                .orElseGet(() -> CodeLocations.stopsAt(stop.place(), program));
        return places.stream()
                .map(place ->
                        new Bound(stop, new Range(place.address(), 1), condition(stop, Optional.of(place), program)))
                .toList();
    }

    /** It may use the locals of the place where it stops. */
    private Expression condition(Stop stop, Optional<Instruction> place, Program program) {
        return stop.condition().isEmpty()
                ? Expression.of(1)
                : ExpressionReader.read(stop.condition(), scopeAt(place, program));
    }

    private Scope scopeAt(Optional<Instruction> place, Program program) {
        return new Scope(program, state.registerNames(), place, 0);
    }

    private Range watched(String place, Scope scope) {
        if (!(ExpressionReader.read(place, scope) instanceof Expression.Stored memory)) {
            throw new Refusal("only memory can be watched: a variable, as in 'count' or 'slots[2]', or '*address'");
        }
        return new Range(memory.address().value(state.frame()), memory.bytes());
    }
}
