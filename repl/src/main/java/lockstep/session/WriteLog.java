package lockstep.session;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.report.WarningText;

/** Notes what is written while a command runs. */
final class WriteLog implements PausedProgram.Listener {
    private static final int MOST_PLACES = 4096;

    private final SessionState state;
    private final Set<String> warnings = new HashSet<>();
    private final Map<Long, Old> old = new LinkedHashMap<>();
    private boolean isOpen;

    /** What a place held before its first write. */
    record Old(int size, long value) {}

    WriteLog(SessionState state) {
        this.state = state;
    }

    void open() {
        old.clear();
        isOpen = true;
    }

    /** Breakpoints noting, and returns the places that were written, or the first of them. */
    Map<Long, Old> close() {
        isOpen = false;
        return old;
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
    }

    @Override
    public void warn(Instruction instruction, String message) {
        new WarningText(text -> state.screen.complain(warnings.add(text) ? text : "")).warn(instruction, message);
    }
}
