package lockstep.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Opcode;
import lockstep.check.trace.Playback;
import lockstep.expression.Activation;
import lockstep.expression.CodeLocations;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.history.Grain;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.object.Role;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.report.EndingText;
import lockstep.report.VerdictReport;
import lockstep.request.Refusal;
import lockstep.snippet.Snippet;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import lockstep.view.Disassembly;
import lockstep.view.MemoryText;

/** The commands that say where threads are. */
final class Views {
    private static final int LINES_AROUND = 5;

    private final SessionState state;

    Views(SessionState state) {
        this.state = state;
    }

    void declare(Commands commands) {
        commands.add("list l", "[PLACE]", "Show the source here, or at a label or line.", this::list);
        commands.add(
                "disassemble disas",
                "[PLACE]",
                "Show a routine's instructions. It is the one here, or at a label, line or address. Compiled code"
                        + " comes with its lines of C.",
                this::disassemble);
        commands.add("where bt w backtrace", "Show the calls that led here.", this::where);
        commands.add(
                "frame f",
                "[N]",
                "Choose the call whose local variables are meant. The latest call of the user's own is 0.",
                argument -> chooseCall(
                        argument.isEmpty() ? state.level : CommandWords.number(argument, 0, Integer.MAX_VALUE)));
        commands.add(
                "up", "[N]", "Choose its caller.", argument -> chooseCall(state.level + CommandWords.count(argument)));
        commands.add(
                "down",
                "[N]",
                "Choose the call that it made.",
                argument -> chooseCall(state.level - CommandWords.count(argument)));
        commands.add("threads", "Show what every thread is doing.", this::threads);
    }

    /** Says where the chosen thread stands, or how things have ended. */
    void here() {
        PausedProgram scene = state.target().scene();
        if (scene instanceof Playback playback && playback.isAtEnd()) {
            state.say(playback.violation()
                    .map(VerdictReport::sentence)
                    .orElse(
                            playback.fits()
                                    ? "the schedule ends here"
                                    : "the schedule does not fit this program, and ends here"));
        } else if (scene.exitStatus().isPresent()) {
            state.say("the program has ended with status " + scene.exitStatus().getAsInt());
        } else if (scene.context(state.thread).isEmpty()) {
            state.say(
                    state.rerun == null
                            ? "core " + state.core + " has no thread"
                            : "thread " + state.thread + " has ended");
        } else {
            state.say(summary(state.thread));
        }
    }

    /** The same after a step. If that was by instructions through compiled code, it shows the next of them too. */
    void here(Grain grain) {
        here();
        if (grain == Grain.INSTRUCTION
                && state.grain() == Grain.LINE
                && state.target().scene().context(state.thread).isPresent()
                && state.target().placeless(state.thread).isEmpty()) {
            state.say(disassembly().row(state.frame().instruction()));
        }
    }

    void threads() {
        PausedProgram scene = state.target().scene();
        List<ThreadReport> all = scene.threads();
        for (ThreadReport report : all) {
            state.say((report.thread() == state.thread ? "* " : "  ") + summary(report, all));
        }
        if (all.isEmpty()) {
            here();
        }
    }

    void where() {
        state.frame().context();
        boolean hasPlace = state.target().placeless(state.thread).isEmpty();
        state.say(doing(state.thread) + "\n"
                + (hasPlace ? endings().backtrace(reportOf(state.thread).calls(), "  ") : ""));
    }

    private void chooseCall(long level) {
        List<Activation> calls = state.calls();
        if (level < 0 || level >= calls.size()) {
            throw new Refusal("there is no such call; this thread has " + Wording.count(calls.size(), "frame")
                    + " in the user's code");
        }
        state.level = (int) level;
        state.say("frame " + level + " is at " + place(calls.get(state.level).place()));
    }

    /** Shows the source around the chosen thread, a label or a line. */
    private void list(String argument) {
        PausedProgram scene = state.view();
        if (argument.isEmpty()
                && (scene.context(state.thread).isEmpty()
                        || state.target().placeless(state.thread).isPresent())) {
            List<String> typed = state.definitions.sourceOf(Snippet.FILE);
            if (typed.isEmpty()) {
                throw new Refusal("there is no source here; name a label or a line, as in ':list main'");
            }
            show(Snippet.FILE, typed, typed.size() - LINES_AROUND);
            return;
        }
        String place = state.inThisFile(argument);
        Instruction centre = argument.isEmpty()
                ? state.place()
                        .filter(call -> call.isCompiled() || state.level > 0)
                        .orElse(state.frame().instruction())
                : CodeLocations.instructionsAt(place, scene.program()).get(0);
        if (CodeLocations.namesAssembly(place, centre)) {
            SourceLine line = centre.source().line();
            show(line.file(), state.definitions.sourceOf(centre), line.number());
            return;
        }
        SourceLine line = centre.origin();
        List<String> lines = state.definitions.sourceOf(line);
        if (lines.isEmpty()) {
            throw new Refusal("the text of " + line.position() + " cannot be read; :disas shows its instructions");
        }
        show(line.file(), lines, line.number());
    }

    /** It takes gdb's /s and /m, which ask for what it shows anyway. */
    private void disassemble(String argument) {
        String place = argument.replaceFirst("^/[sm]\\b\\s*", "");
        Program program = state.view().program();
        Instruction inside;
        if (place.isEmpty()) {
            if (state.target().placeless(state.thread).isPresent()) {
                throw new Refusal("this thread is in no routine; name one, as in ':disas main'");
            }
            inside = state.frame().instruction();
        } else if (place.matches("(.+:)?\\d{1,6}")) {
            inside = CodeLocations.instructionsAt(state.inThisFile(place), program)
                    .get(0);
        } else {
            inside = state.instructionAt(place);
        }
        state.say(disassembly().routineOf(inside));
    }

    private Disassembly disassembly() {
        return new Disassembly(state.frame());
    }

    String summary(int thread) {
        return summary(reportOf(thread), state.target().scene().threads());
    }

    /** As in "thread 1 waits on lock". */
    String doing(int thread) {
        return "thread " + thread + " "
                + state.target()
                        .placeless(thread)
                        .orElseGet(() -> endings()
                                .activity(
                                        reportOf(thread), state.target().scene().threads()));
    }

    String fault(SteppedMachine.Crash crash) {
        List<Instruction> calls = crash.ending().thread().calls();
        return state.definitions
                .undefinedIn(calls.get(0))
                .map(name -> "'" + name + "' is not defined\n" + endings().backtrace(calls, "  "))
                .orElseGet(() -> endings().of(crash.ending(), 0));
    }

    private String summary(ThreadReport report, List<ThreadReport> all) {
        int thread = report.thread();
        PausedProgram scene = state.target().scene();
        boolean hasCore = scene instanceof SteppedMachine machine
                && machine.buffer(thread).isPresent();
        String name = "thread " + thread + (hasCore ? " on core " + ((SteppedMachine) scene).lastCoreOf(thread) : "");
        Optional<String> placeless = state.target().placeless(thread);
        if (placeless.isPresent()) {
            return name + " " + placeless.get();
        }
        Instruction own = report.calls().get(0);
        Frame frame = new Frame(scene, thread);
        Instruction call = frame.usersInstruction();
        // A thread counts as spinning for a while after it has left its loop, which is several lines of C.
        boolean hasMovedOn = report.activity() == ThreadReport.Activity.SPINNING
                && own.isCompiled()
                && scene instanceof SteppedMachine machine
                && machine.lastThread() == thread
                && !machine.spins(thread);
        if (hasMovedOn || (report.activity() == ThreadReport.Activity.RUNNING && frame.isInCompiledCode())) {
            return name + " " + inCompiledCode(own, call);
        }
        if (report.activity() == ThreadReport.Activity.RUNNING) {
            return name + " is at " + place(own)
                    + (own.inLibrary() && own.isWritten() ? ": " + PlainText.source(own) : "");
        }
        String hint = report.activity() == ThreadReport.Activity.SPINNING
                ? MemoryText.pending(frame, report.address(), 1)
                : "";
        return name + " " + endings().activity(report, all) + ", at " + place(call)
                + (hint.isEmpty() ? "" : "\n" + hint);
    }

    private String inCompiledCode(Instruction own, Instruction call) {
        Program program = state.target().scene().program();
        if (call.inLibrary()) {
            boolean hasRun = own.has(Role.EXIT)
                    || Routine.around(own, program).instructions().stream()
                            .anyMatch(each -> each.address() < own.address()
                                    && each.lastOp().opcode() == Opcode.CALL);
            return hasRun ? "is ending" : "is starting";
        }
        if (own.inLibrary()) {
            return "is in the library, called at " + place(call);
        }
        return (CodeLocations.startsLine(own, program) ? "is at " : "is in the middle of ") + place(own);
    }

    /** A file's folder would seldom fit on the line. */
    private String place(Instruction instruction) {
        String place = endings().place(instruction);
        return instruction.inLibrary()
                ? place
                : place.substring((instruction.isCompiled()
                                        ? instruction.origin()
                                        : instruction.source().line())
                                .file()
                                .lastIndexOf('/')
                        + 1);
    }

    private void show(String file, List<String> lines, int centre) {
        Map<Integer, String> marks = new HashMap<>();
        for (ThreadReport report : state.target().scene().threads()) {
            Instruction call = new Frame(state.target().scene(), report.thread()).usersInstruction();
            SourceLine line = call.isCompiled() && call.origin().file().equals(file)
                    ? call.origin()
                    : report.calls().get(0).source().line();
            if (line.file().equals(file)
                    && state.target().placeless(report.thread()).isEmpty()) {
                marks.merge(line.number(), String.valueOf(report.thread()), (a, b) -> a + "," + b);
            }
        }
        StringBuilder text = new StringBuilder(PlainText.visible(file) + "\n");
        for (int number = Math.max(1, centre - LINES_AROUND);
                number <= Math.min(lines.size(), centre + LINES_AROUND);
                number++) {
            String mark = marks.containsKey(number) ? marks.get(number) + ">" : "";
            String row = PlainText.right(mark, 4) + PlainText.right(String.valueOf(number), 5) + "  "
                    + PlainText.visible(lines.get(number - 1)).replace("\t", "    ");
            text.append(
                            row.length() > SessionState.WIDTH
                                    ? row.substring(0, SessionState.WIDTH - 3) + "..."
                                    : row.stripTrailing())
                    .append('\n');
        }
        state.say(text.toString());
    }

    private ThreadReport reportOf(int thread) {
        return state.target().scene().threads().stream()
                .filter(report -> report.thread() == thread)
                .findFirst()
                .orElseThrow();
    }

    private EndingText endings() {
        return new EndingText(state.target().scene().program());
    }
}
