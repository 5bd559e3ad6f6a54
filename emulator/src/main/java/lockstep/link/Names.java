package lockstep.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lockstep.link.debug.CallFrame;
import lockstep.link.debug.DebugInfo;
import lockstep.link.debug.Type;
import lockstep.link.debug.Variable;
import org.jspecify.annotations.Nullable;

/** Names a program's variables, and their parts, as its source does. Debug data is read at the first question. */
public final class Names {
    private final Symbols symbols;
    private final Supplier<List<DebugInfo>> reader;
    private volatile @Nullable Index index;

    /** A thread-local variable's location is negative, so it shares the map with those that have an address. */
    private record Index(List<DebugInfo> files, NavigableMap<Long, Variable> lasting) {}

    Names(Symbols symbols, Supplier<List<DebugInfo>> reader) {
        this.symbols = symbols;
        this.reader = reader;
    }

    /**
     * The variable, element or field at an address of the data, such as {@code queue.items[2]}.
     *
     * @param size that of the access; or 0 for what a routine of the library is given, such as a whole mutex
     */
    public String global(long address, int size) {
        Optional<Variable> variable = globalAt(address);
        return variable.isPresent() ? variable.get().nameOf(address, size) : symbols.describe(address);
    }

    /**
     * The same for a local variable, if it is known.
     *
     * @param place the instruction that its routine is at
     * @param offset from the stack pointer as it was before the call of that routine
     */
    public Optional<String> local(Instruction place, long offset, int size) {
        return localAt(place, offset).map(variable -> variable.nameOf(offset, size));
    }

    /** The same for a thread-local variable, by its negative offset from the thread's block. */
    public Optional<String> threadLocal(long offset, int size) {
        return threadLocalAt(offset).map(variable -> variable.nameOf(offset, size));
    }

    /** The type of the part that {@link #global} names. */
    public Optional<Type> typeAt(long address, int size) {
        return globalAt(address).map(variable -> variable.part(address, size).type());
    }

    public Optional<Variable> globalAt(long address) {
        return lastingAt(address, Variable.Storage.STATIC);
    }

    public Optional<Variable> threadLocalAt(long offset) {
        return lastingAt(offset, Variable.Storage.THREAD_LOCAL);
    }

    /** Optimised code strays from its blocks, so a slot that only one variable ever has is that variable's. */
    public Optional<Variable> localAt(Instruction place, long offset) {
        for (DebugInfo file : index().files()) {
            List<Variable> inScope = covering(file.inScope(place.address()), offset);
            if (!inScope.isEmpty()) {
                return Optional.of(inScope.get(inScope.size() - 1));
            }
            List<Variable> inRoutine = covering(file.inRoutine(place.address()), offset);
            if (inRoutine.stream().map(Variable::name).distinct().count() == 1) {
                return Optional.of(inRoutine.get(0));
            }
        }
        return Optional.empty();
    }

    /** The parameters and locals that are in scope at an instruction, outermost first. */
    public List<Variable> locals(Instruction place) {
        return index().files().stream()
                .flatMap(file -> file.inScope(place.address()).stream())
                .toList();
    }

    /** What a name means at an instruction: the innermost local, or a variable of that file, or else any other. */
    public Optional<Variable> variable(String name, Instruction place) {
        List<Variable> visible = new ArrayList<>();
        for (DebugInfo file : index().files()) {
            if (file.callFrame(place.address()).isPresent()) {
                visible.addAll(file.globals());
            }
        }
        visible.addAll(locals(place));
        Collections.reverse(visible);
        return named(name, visible.stream()).or(() -> variable(name));
    }

    /** A global variable; or if there is none of that name, a static variable of a routine. */
    public Optional<Variable> variable(String name) {
        return named(name, index().files().stream().flatMap(file -> file.globals().stream()))
                .or(() -> named(name, index().lasting().values().stream()));
    }

    /** How to find what the offsets of locals count from, before an instruction runs, if the file says. */
    public Optional<CallFrame> callFrame(Instruction place) {
        return index().files().stream()
                .flatMap(file -> file.callFrame(place.address()).stream())
                .findFirst();
    }

    private Optional<Variable> lastingAt(long at, Variable.Storage storage) {
        Map.Entry<Long, Variable> nearest = index().lasting().floorEntry(at);
        return nearest != null
                        && nearest.getValue().storage() == storage
                        && nearest.getValue().covers(at)
                ? Optional.of(nearest.getValue())
                : Optional.empty();
    }

    private static Optional<Variable> named(String name, Stream<Variable> variables) {
        return variables.filter(variable -> variable.name().equals(name)).findFirst();
    }

    private static List<Variable> covering(List<Variable> variables, long offset) {
        return variables.stream()
                .filter(variable -> variable.storage() == Variable.Storage.FRAME && variable.covers(offset))
                .toList();
    }

    /** Two threads may both build it, and then they build the same. */
    private Index index() {
        Index known = index;
        if (known == null) {
            known = new Index(reader.get(), new TreeMap<>());
            for (DebugInfo file : known.files()) {
                for (Variable variable : file.lasting()) {
                    if (variable.type().size() > 0) {
                        known.lasting().putIfAbsent(variable.location(), variable);
                    }
                }
            }
            index = known;
        }
        return known;
    }
}
