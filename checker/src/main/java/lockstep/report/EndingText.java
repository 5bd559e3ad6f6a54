package lockstep.report;

import java.util.ArrayList;
import java.util.List;
import lockstep.bytecode.Fault;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.ThreadReport;
import lockstep.object.Role;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Says how a run ended, unless the program ended by itself. */
public final class EndingText {
    private static final int MOST_CALLS = 20;
    private static final int MOST_THREADS = 64;

    private final Symbols symbols;
    private final Wording wording;

    public EndingText(Program program) {
        this.symbols = program.symbols();
        this.wording = new Wording(program);
    }

    /** As the command line says it. */
    public String announcement(Ending ending, long cycles) {
        return ending instanceof Ending.Exited ? "" : "lockstep: " + of(ending, cycles);
    }

    public String of(Ending ending, long cycles) {
        String when = Wording.count(cycles, "cycle");
        if (ending instanceof Ending.Faulted faulted) {
            Fault fault = faulted.fault();
            String lead = fault.kind().needsSanitizer()
                    ? "violation (" + fault.kind().title() + ")"
                    : fault.kind().title() + " in thread " + faulted.thread().thread();
            return lead + ": " + PlainText.visible(fault.reason().strip()) + "\n"
                    + backtrace(faulted.thread().calls(), "  ");
        }
        if (ending instanceof Ending.Deadlocked deadlock) {
            return "deadlock after " + when + ": every thread is waiting\n" + threads(deadlock.threads());
        }
        if (ending instanceof Ending.OutOfCycles limit) {
            return "stopped at the limit of " + when + "\n" + threads(limit.threads());
        }
        if (ending instanceof Ending.Stopped stopped) {
            return "interrupted after " + when + "\n" + threads(stopped.threads());
        }
        return "";
    }

    private String threads(List<ThreadReport> threads) {
        StringBuilder text = new StringBuilder();
        for (ThreadReport thread : threads.subList(0, Math.min(threads.size(), MOST_THREADS))) {
            text.append("  thread ")
                    .append(thread.thread())
                    .append(' ')
                    .append(activity(thread, threads))
                    .append('\n');
            text.append(backtrace(thread.calls(), "    "));
        }
        if (threads.size() > MOST_THREADS) {
            text.append("  and ")
                    .append(Wording.count(threads.size() - MOST_THREADS, "more thread"))
                    .append('\n');
        }
        return text.toString();
    }

    public String activity(ThreadReport thread, List<ThreadReport> all) {
        return switch (thread.activity()) {
            case RUNNING -> "is running";
            case READY -> "is waiting for a core";
            case SPINNING -> "spins on " + wording.place(thread.address());
            case HALTED -> "is halted";
            case PARKED -> "is parked";
            case SLEEPING -> "is asleep";
            case WAITING_ON_FUTEX -> futexWait(thread, all);
        };
    }

    private String futexWait(ThreadReport thread, List<ThreadReport> all) {
        String place = wording.place(thread.address());
        if (thread.awaited().isEmpty()) {
            return "waits on " + place;
        }
        int other = thread.awaited().getAsInt();
        if (thread.calls().get(0).has(Role.JOIN)) {
            return "waits for thread " + other + " to end";
        }
        boolean lives = all.stream().anyMatch(report -> report.thread() == other);
        return "waits for " + place + ", held by thread " + other
                + (other == thread.thread() ? " itself" : lives ? "" : ", which has ended");
    }

    private String routineOf(Instruction instruction) {
        return symbols.containing(instruction.address())
                .map(entry -> instruction.isCompiled() ? entry.nameInSource() : entry.name())
                .orElse("");
    }

    /** One line for each call, but a recursion is counted and the middle of a long chain is left out. */
    public String backtrace(List<Instruction> all, String indent) {
        List<Instruction> calls = withoutWorkings(all);
        List<String> lines = new ArrayList<>();
        int index = 0;
        while (index < calls.size()) {
            Instruction call = calls.get(index);
            int first = index;
            while (index < calls.size() && calls.get(index).address() == call.address() && (first > 0 || index == 0)) {
                index++;
            }
            String repeats = index - first > 1 ? "  (" + PlainText.grouped(index - first) + " times)" : "";
            boolean isStartUp = first > 0 && call.inLibrary() && index == calls.size();
            boolean isGlue =
                    call.inLibrary() && !call.isWritten() && calls.stream().anyMatch(Instruction::isWritten);
            if (!isStartUp && !isGlue) {
                lines.add(indent + (lines.isEmpty() ? "at " : "called from ") + place(call) + repeats + "\n");
            }
        }
        if (lines.size() > MOST_CALLS) {
            List<String> middle = lines.subList(MOST_CALLS / 2, lines.size() - MOST_CALLS / 2);
            String note = indent + "... " + Wording.count(middle.size(), "more call") + " ...\n";
            middle.clear();
            middle.add(note);
        }
        return String.join("", lines);
    }

    /** For C, the library is only the routine that was called; and not even that, if all it does is to fail. */
    private static List<Instruction> withoutWorkings(List<Instruction> calls) {
        int user = 0;
        while (user < calls.size() && calls.get(user).inLibrary()) {
            user++;
        }
        if (user == 0 || user == calls.size() || !calls.get(user).isCompiled()) {
            return calls;
        }
        return calls.subList(calls.get(user - 1).has(Role.ABORTS) ? user : user - 1, calls.size());
    }

    public String place(Instruction instruction) {
        if (instruction.inLibrary() && !instruction.isWritten()) {
            return "a call or a return";
        }
        String routine = routineOf(instruction);
        if (instruction.inLibrary()) {
            return routine + " (library, " + PlainText.position(instruction) + ")";
        }
        return PlainText.quoted(instruction, routine.isEmpty() ? "" : " in " + routine)
                + wording.driversComment(instruction);
    }
}
