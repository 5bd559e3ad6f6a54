package lockstep.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import lockstep.bytecode.Width;
import lockstep.check.state.Event;
import lockstep.kernel.Inspectable;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.observe.Observer;
import lockstep.text.PlainText;

/**
 * Draws a run as textbooks do: time runs down the page, and each thread has a column. A call into the library is one
 * row, and notes on the right say what the user's variables did.
 */
public final class TraceText implements Observer {
    private static final int CYCLE_WIDTH = 8;
    private static final int VALUE_WIDTH = 6;
    private static final int NARROWEST = 22;
    private static final int WIDEST = 40;
    private static final int FREE = -1;

    private final Program program;
    private final List<Variable> variables;
    private final Inspectable state;
    private final Consumer<String> sink;
    private final int columnWidth;
    private final List<Integer> threadsByColumn = new ArrayList<>();
    private final Set<Integer> seen = new HashSet<>();
    private boolean headingsAreStale;

    public TraceText(Program program, List<Variable> variables, Inspectable state, Consumer<String> sink) {
        this.program = program;
        this.variables = variables;
        this.state = state;
        this.sink = sink;
        int longest = program.code().instructions().stream()
                .filter(instruction -> !instruction.inLibrary())
                .mapToInt(instruction -> PlainText.source(instruction).length())
                .max()
                .orElse(0);
        this.columnWidth = Math.max(NARROWEST, Math.min(WIDEST, longest));
    }

    @Override
    public boolean isTracing() {
        return true;
    }

    @Override
    public void executed(int thread, int core, long cycle, Instruction instruction, List<Access> accesses) {
        if (!instruction.inLibrary()) {
            StringJoiner notes = new StringJoiner(", ");
            for (Access access : accesses) {
                if (isUsersVariable(access)) {
                    notes.add((access.isWrite() ? "writes " : "reads ")
                            + describe(access)
                            + (access.isBuffered() ? " (buffered)" : ""));
                }
            }
            row(thread, core, cycle, PlainText.source(instruction), notes.toString());
        }
    }

    @Override
    public void drained(int thread, int core, long cycle, Access store) {
        if (isUsersVariable(store)) {
            row(thread, core, cycle, "-- buffer drains --", describe(store) + " is now visible");
        }
    }

    @Override
    public void happened(int thread, int core, long cycle, Event event) {
        if (event == Event.RUNS && seen.add(thread)) {
            columnOf(thread);
            return;
        }
        String words = switch (event) {
            case RUNS -> "resumes";
            case INTERRUPTED -> "interrupt";
            case PREEMPTED -> "switched out";
            case SLEEPS -> "sleeps";
            case SPINS -> "keeps spinning";
            case ENDS -> "ends";
        };
        row(thread, core, cycle, "-- " + words + " --", "");
        if (event == Event.ENDS) {
            threadsByColumn.set(columnOf(thread), FREE);
        }
    }

    @Override
    public void warn(Instruction instruction, String message) {
        new WarningText(sink).warn(instruction, message);
    }

    private boolean isUsersVariable(Access access) {
        return program.layout().hasCells()
                || (access.address() >= program.layout().dataStart()
                        && program.symbols()
                                .containing(access.address())
                                .filter(entry -> !entry.inLibrary())
                                .isPresent());
    }

    private String describe(Access access) {
        return program.symbols().describe(access.address()) + " = " + Width.signExtend(access.value(), access.size());
    }

    private int columnOf(int thread) {
        if (!threadsByColumn.contains(thread)) {
            if (!threadsByColumn.contains(FREE)) {
                threadsByColumn.add(FREE);
            }
            threadsByColumn.set(threadsByColumn.indexOf(FREE), thread);
            headingsAreStale = true;
        }
        return threadsByColumn.indexOf(thread);
    }

    private void row(int thread, int core, long cycle, String text, String note) {
        columnOf(thread);
        if (headingsAreStale) {
            headingsAreStale = false;
            line("cycle", "core", Variable::name, owner -> owner == FREE ? "" : "thread " + owner, "");
        }
        line(
                Long.toString(cycle),
                Integer.toString(core),
                variable -> variable.textFor(state, thread),
                owner -> owner == thread ? text : "",
                note);
    }

    private void line(
            String cycle, String core, Function<Variable, String> value, IntFunction<String> cell, String note) {
        StringBuilder line =
                new StringBuilder(PlainText.right(cycle, CYCLE_WIDTH) + PlainText.right(core, VALUE_WIDTH));
        for (Variable variable : variables) {
            line.append("  ")
                    .append(PlainText.right(
                            value.apply(variable),
                            Math.max(VALUE_WIDTH, variable.name().length())));
        }
        for (int owner : threadsByColumn) {
            line.append("  ").append(PlainText.left(cell.apply(owner), columnWidth));
        }
        sink.accept(line.append("  ").append(note).toString().stripTrailing() + "\n");
    }
}
