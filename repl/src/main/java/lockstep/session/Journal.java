package lockstep.session;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.report.WarningText;

/** Notes what is written while a command runs. */
final class Journal implements PausedProgram.Listener {
    private static final int MOST_PLACES = 4096;

    private final Workbench bench;
    private final Set<String> warnings = new HashSet<>();
    private final Map<Long, Old> old = new LinkedHashMap<>();
    private boolean isOpen;

    /** What a place held before its first write. */
    record Old(int size, long value) {}

    Journal(Workbench bench) {
        this.bench = bench;
    }

    void open() {
        old.clear();
        isOpen = true;
    }

    /** Stops noting, and returns the places that were written, or the first of them. */
    Map<Long, Old> close() {
        isOpen = false;
        return old;
    }

    @Override
    public void changing(long address, int size) {
        if (isOpen && old.size() < MOST_PLACES && !old.containsKey(address)) {
            old.put(address, new Old(size, bench.target().scene().memory().read(address, size)));
        }
    }

    @Override
    public void stored(long address, int size) {
        bench.stops.noteStore(address, size);
    }

    @Override
    public void warn(Instruction instruction, String message) {
        new WarningText(text -> bench.screen.complain(warnings.add(text) ? text : "")).warn(instruction, message);
    }
}
