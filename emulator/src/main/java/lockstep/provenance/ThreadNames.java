package lockstep.provenance;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import lockstep.link.Instruction;
import lockstep.link.Program;

/** Calls a thread by its start routine and argument, and by its number too if those would not tell it from others. */
public final class ThreadNames {
    private final Map<Integer, Start> starts = new TreeMap<>();
    private final boolean isCompiled;
    private boolean areCores;

    /** The argument is in words. */
    record Start(String routine, String argument) {}

    ThreadNames(Program program) {
        this.isCompiled = program.code().instructions().stream().anyMatch(Instruction::isCompiled);
    }

    /** On a bare machine, each thread is a core. */
    public void callThemCores() {
        areCores = true;
    }

    /** Whether the program is in C, whose author knows a thread by its routine, and never sees its number. */
    public boolean areByRoutine() {
        return isCompiled && !areCores;
    }

    /**
     * For a sentence: such as {@code main}, {@code philosopher(2)} or {@code worker#3}; in assembly, {@code thread 1}.
     */
    public String of(int thread) {
        return areCores ? "core " + thread : isCompiled ? byRoutine(thread) : "thread " + thread;
    }

    /** For a heading, where assembly has room for both. */
    public String label(int thread) {
        Start start = starts.get(thread);
        return isCompiled || start == null ? of(thread) : of(thread) + " [" + titleOf(start) + "]";
    }

    void add(int thread, Start start) {
        starts.put(thread, start);
    }

    private String byRoutine(int thread) {
        Start start = starts.get(thread);
        if (start == null) {
            return "thread " + thread;
        }
        return titleOf(start) + (Collections.frequency(starts.values(), start) > 1 ? "#" + thread : "");
    }

    /** An argument that is always 0 is taken for none. */
    private String titleOf(Start start) {
        boolean isBare = starts.values().stream()
                .filter(other -> other.routine().equals(start.routine()))
                .allMatch(other -> other.argument().equals("0"));
        return start.routine() + (isBare ? "" : "(" + start.argument() + ")");
    }
}
