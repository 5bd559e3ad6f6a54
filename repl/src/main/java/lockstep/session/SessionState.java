package lockstep.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.expression.Activation;
import lockstep.expression.CodeLocations;
import lockstep.expression.Expression;
import lockstep.expression.ExpressionReader;
import lockstep.expression.Frame;
import lockstep.expression.RegisterNames;
import lockstep.expression.Scope;
import lockstep.history.Grain;
import lockstep.history.GuestConsole;
import lockstep.history.History;
import lockstep.history.ScheduleReplay;
import lockstep.history.Target;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.core.Scheduling;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.object.Spelling;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Screen;
import lockstep.request.Refusal;
import lockstep.request.RunRequest;
import lockstep.snippet.Definitions;
import org.jspecify.annotations.Nullable;

/** What the commands of a session share: the program, the machine, and who is being stepped. */
final class SessionState {
    static final int WIDTH = 80;

    final Screen screen;
    final InstructionSets sets = new InstructionSets();
    final Breakpoints breakpoints = new Breakpoints(this);
    final WriteLog writeLog = new WriteLog(this);

    Setup setup;
    Definitions definitions;
    History history;

    /** The replay that is being stepped in place of the live machine, if any. */
    @Nullable
    ScheduleReplay rerun;

    /** The thread that steps. It is -1 if a core without a thread has been chosen. */
    int thread;

    int core;

    /** Which of that thread's calls has the local variables that are meant; 0 is the latest. */
    int level;

    /** Whether that thread stands just before an instruction that has faulted. */
    boolean isAtFault;

    private final Supplier<Optional<String>> keyboard;

    /** {@code keyboard} gives the lines that a guest reads. */
    SessionState(Setup setup, Screen screen, Supplier<Optional<String>> keyboard) {
        this.screen = screen;
        this.keyboard = keyboard;
        this.setup = setup;
        this.definitions = new Definitions(setup.request().sources(), screen);
        this.history = launch(setup, definitions);
    }

    /** Starts again with a program, unless it cannot be launched. */
    void restart(Setup next, Definitions program) {
        history = launch(next, program);
        setup = next;
        definitions = program;
        rerun = null;
        thread = 0;
        core = 0;
        level = 0;
        isAtFault = false;
    }

    GuestConsole newConsole() {
        return new GuestConsole(screen, keyboard);
    }

    Target target() {
        return rerun == null ? history : rerun;
    }

    /** How things stand, with every name that has been defined. */
    PausedProgram view() {
        return rerun == null ? history.view() : rerun.scene();
    }

    Frame frame() {
        return new Frame(view(), thread);
    }

    /** The chosen thread's calls of the user's routines, the latest first. */
    List<Activation> calls() {
        Frame frame = frame();
        return frame.scene().context(thread).isEmpty()
                        || target().placeless(thread).isPresent()
                ? List.of()
                : Activation.allOf(frame);
    }

    /** The instruction of the chosen call. */
    Optional<Instruction> place() {
        return calls().stream().skip(level).findFirst().map(Activation::place);
    }

    Scope scope() {
        return new Scope(view().program(), registerNames(), place(), level);
    }

    /** How the chosen thread steps, unless it is told otherwise. */
    Grain grain() {
        return (target().placeless(thread).isPresent() && rerun == null)
                        || !new Frame(target().scene(), thread).isInCompiledCode()
                ? Grain.INSTRUCTION
                : Grain.LINE;
    }

    /** A place as it was typed; but a line of C without a file is one of the file that the thread is in. */
    String inThisFile(String place) {
        return place().filter(here -> here.isCompiled() && place.matches("\\d+"))
                .map(here -> here.origin().file() + ":" + place)
                .orElse(place);
    }

    /** Where to stop for a place, which may also be {@code *ADDRESS}. */
    List<Instruction> stopsAt(String place) {
        return place.startsWith("*")
                ? List.of(instructionAt(place.substring(1)))
                : CodeLocations.stopsAt(inThisFile(place), view().program());
    }

    Instruction instructionAt(String address) {
        return CodeLocations.atAddress(addressOf(address), view().program());
    }

    long addressOf(String text) {
        Frame frame = frame();
        Expression expression = ExpressionReader.readAddress(text, scope());
        return expression instanceof Expression.InMemory element && text.endsWith("]")
                ? element.address().value(frame)
                : expression.value(frame);
    }

    /** The live machine, for a command that a replay has no use for. */
    SteppedMachine machine() {
        if (rerun != null) {
            throw new Refusal("a replay follows its schedule, and has no caches or clocks; :reset leaves it");
        }
        return history.machine();
    }

    /** The same, if its program has not ended. */
    SteppedMachine runningMachine() {
        if (machine().exitStatus().isPresent()) {
            throw new Refusal("the program has ended; go :back, or :reset to start again");
        }
        return machine();
    }

    void choose(int chosen) {
        thread = chosen;
        level = 0;
        settleChoice();
    }

    /** Keeps the core and the thread together. If the thread has gone, its core's new thread takes its place. */
    void settleChoice() {
        if (rerun == null && history.machine().context(thread).isPresent()) {
            core = history.machine().lastCoreOf(thread);
        } else if (rerun == null) {
            thread = history.machine().threadOn(core).orElse(-1);
        }
    }

    RegisterNames registerNames() {
        return registerNames(thread);
    }

    /** Names as the thread's own code writes them; at the prompt, as the latest line did. */
    RegisterNames registerNames(int of) {
        PausedProgram scene = target().scene();
        Spelling spelling = scene.context(of)
                .filter(context -> target().placeless(of).isEmpty())
                .map(context -> context.nearestUserInstruction(scene.program().code()))
                .filter(instruction -> !instruction.inLibrary())
                .map(Instruction::spelling)
                .orElse(definitions.spelling());
        return new RegisterNames(sets, spelling);
    }

    /** Writes lines, breaking those that are too wide. */
    void say(String text) {
        screen.say(wrapped(text));
    }

    void complain(String text) {
        screen.complain(wrapped(text));
    }

    private static String wrapped(String text) {
        return text.lines()
                .map(line -> CommandWords.wrapped(line, WIDTH) + "\n")
                .collect(Collectors.joining());
    }

    private History launch(Setup next, Definitions source) {
        RunRequest request = next.request();
        if (request.threads().scheduling() instanceof Scheduling.InOrder) {
            throw new Refusal("here you choose the order yourself, with :thread and :step, so there is no --order");
        }
        Program program = source.program();
        GuestConsole console = newConsole();
        return new History(
                SteppedMachine.launch(
                        program,
                        request.configuration(program),
                        request.launch(program),
                        next.files().isEmpty(),
                        console,
                        writeLog),
                source,
                console);
    }
}
