package lockstep.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import lockstep.check.state.Event;
import lockstep.kernel.Inspectable;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.observe.Observer;
import lockstep.report.CompiledRows.Row;
import lockstep.source.Excerpts;
import lockstep.text.PlainText;
import lockstep.text.Wording;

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
    private final CompiledRows compiled = new CompiledRows(this::drawCompiled);
    private boolean headingsAreStale;

    public TraceText(Program program, List<Variable> variables, Inspectable state, Consumer<String> sink) {
        this.program = program;
        this.variables = variables;
        this.state = state;
        this.sink = sink;
        int longest = program.code().instructions().stream()
                .filter(instruction -> !instruction.inLibrary())
                .mapToInt(instruction -> CompiledRows.textOf(instruction).length())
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
        if (instruction.inLibrary()) {
            return;
        }
        List<String> notes = new ArrayList<>();
        for (Access access : accesses) {
            if (isUsersVariable(access)) {
                notes.add((access.isWrite() ? "writes " : "reads ")
                        + describe(access)
                        + (access.isBuffered() ? " (buffered)" : ""));
            }
        }
        if (instruction.isCompiled()) {
            compiled.add(
                    new Row(thread, core, cycle, valuesFor(thread), CompiledRows.textOf(instruction), notes),
                    instruction,
                    state.thread(thread).map(context -> program.code().instructionOf(context.pc)));
        } else {
            row(thread, core, cycle, PlainText.source(instruction), String.join(", ", notes));
        }
    }

    /** Gives the rows of the lines that the run ended in. */
    public void finish() {
        compiled.finish();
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
            compiled.forget(thread);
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
        Wording wording = new Wording(program);
        return wording.place(access.address(), access.size()) + " = "
                + wording.valueAt(access.address(), access.value(), access.size());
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

    private List<String> valuesFor(int thread) {
        return variables.stream()
                .map(variable -> variable.textFor(state, thread))
                .toList();
    }

    private void row(int thread, int core, long cycle, String text, String note) {
        if (!note.isEmpty()) {
            compiled.cutOthers(thread);
        }
        compiled.cut(thread);
        draw(new Row(thread, core, cycle, valuesFor(thread), text, List.of(note)), text);
    }

    /** A line of C can be of any length, and must not run into the next thread's column. */
    private void drawCompiled(Row row) {
        String text = row.text();
        draw(row, text.length() <= columnWidth ? text : Excerpts.of(text, columnWidth - "...".length()));
    }

    private void draw(Row row, String text) {
        columnOf(row.thread());
        if (headingsAreStale) {
            headingsAreStale = false;
            List<String> names = variables.stream().map(Variable::name).toList();
            line("cycle", "core", names, owner -> owner == FREE ? "" : "thread " + owner, "");
        }
        line(
                Long.toString(row.cycle()),
                Integer.toString(row.core()),
                row.values(),
                owner -> owner == row.thread() ? text : "",
                String.join(", ", row.notes()));
    }

    private void line(String cycle, String core, List<String> values, IntFunction<String> cell, String note) {
        StringBuilder line =
                new StringBuilder(PlainText.right(cycle, CYCLE_WIDTH) + PlainText.right(core, VALUE_WIDTH));
        for (int i = 0; i < values.size(); i++) {
            int width = Math.max(VALUE_WIDTH, variables.get(i).name().length());
            line.append("  ").append(PlainText.right(values.get(i), width));
        }
        for (int owner : threadsByColumn) {
            line.append("  ").append(PlainText.left(cell.apply(owner), columnWidth));
        }
        sink.accept(line.append("  ").append(note).toString().stripTrailing() + "\n");
    }
}
