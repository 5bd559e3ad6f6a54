package lockstep.session;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.object.Role;
import lockstep.report.WarningText;
import lockstep.text.Wording;

/** Notes what is written while a command runs. */
final class WriteLog implements PausedProgram.Listener {
    private static final int MOST_PLACES = 4096;

    private final SessionState state;
    private final Set<String> warnings = new HashSet<>();
    private final Map<Long, Old> old = new LinkedHashMap<>();
    private final Map<Long, SortedSet<Integer>> writers = new HashMap<>();

    /** The words that a primitive of the library wrote last, whenever that was: a store may leave its buffer later. */
    private final Set<Long> bookkeeping = new HashSet<>();

    private boolean isOpen;

    /** What a place held before its first write. */
    record Old(int size, long value) {}

    WriteLog(SessionState state) {
        this.state = state;
    }

    void open() {
        old.clear();
        writers.clear();
        isOpen = true;
    }

    /** Stops noting, and returns the places that were written, or the first of them. */
    Map<Long, Old> close() {
        isOpen = false;
        return old;
    }

    /** Whether a word belongs to a lock, a thread's record or the like. */
    boolean isBookkeeping(long address) {
        return bookkeeping.contains(address);
    }

    /** The threads whose own code has written a word. */
    SortedSet<Integer> writersOf(long address) {
        return writers.getOrDefault(address, new TreeSet<>());
    }

    void noteWriter(long address, int thread, Instruction instruction) {
        if (Wording.isStack(address) && (!instruction.isCompiled() || writers.size() > MOST_PLACES / 2)) {
            return;
        }
        if (instruction.has(Role.SYNCHRONISATION) || instruction.has(Role.THREADING)) {
            bookkeeping.add(address);
            return;
        }
        bookkeeping.remove(address);
        if (!instruction.inLibrary() && (writers.size() < MOST_PLACES || writers.containsKey(address))) {
            writers.computeIfAbsent(address, unused -> new TreeSet<>()).add(thread);
        }
    }

    @Override
    public void changing(long address, int size) {
        if (isOpen && old.size() < MOST_PLACES && !old.containsKey(address)) {
            old.put(address, new Old(size, state.target().scene().memory().read(address, size)));
        }
    }

    @Override
    public void stored(long address, int size) {
        state.breakpoints.noteStore(address, size);
        if (isOpen && state.target().scene() instanceof SteppedMachine machine) {
            int thread = machine.lastThread();
            machine.context(thread)
                    .ifPresent(context ->
                            noteWriter(address, thread, machine.program().code().instructionOf(context.pc)));
        }
    }

    @Override
    public void warn(Instruction instruction, String message) {
        new WarningText(text -> state.screen.complain(warnings.add(text) ? text : "")).warn(instruction, message);
    }
}
