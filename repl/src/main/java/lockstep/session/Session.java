package lockstep.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.bytecode.Fault;
import lockstep.history.Target;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.prompt.FirstFormat;
import lockstep.prompt.Screen;
import lockstep.prompt.Transcript;
import lockstep.request.Refusal;
import lockstep.snippet.Definitions;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.text.PlainText;

/** One sitting at the REPL. */
public final class Session {
    private static final Pattern COMMAND = Pattern.compile(":([^\\s/]*)\\s*(.*)", Pattern.DOTALL);
    private static final Set<String> REPEATED =
            Set.of("step", "next", "stepi", "nexti", "until", "back", "forward", "backi", "forwardi");
    private static final Set<String> NOT_SAVED = Set.of("save", "quit", "help");

    private final Screen screen;
    private final Deque<String> pending = new ArrayDeque<>();
    private final Transcript transcript = new Transcript();
    private final Commands commands = new Commands();
    private final SessionState state;
    private final Views views;
    private final Stepping stepping;
    private final Typing typing;
    private final Printing printing;
    private final Help help;

    /** What an empty line repeats. */
    private String repeated = "";

    private long nextLimit = Long.MAX_VALUE;
    private int scriptsOpened;
    private boolean isInOldScript;
    private boolean hasQuit;

    /** When this changes, so may the values on display. */
    private record Standpoint(Target target, long position, int thread) {}

    /** Starts with an empty machine. */
    public Session(Setup empty, Screen screen) {
        this.screen = screen;
        this.state = new SessionState(empty, screen, this::lineForGuest);
        this.views = new Views(state);
        this.stepping = new Stepping(state, views);
        this.typing = new Typing(state, stepping, views, commands);
        this.printing = new Printing(state);
        this.help = new Help(state, commands);
        declareCommands();
    }

    /** Loads what the command line names, or throws a {@link Refusal}. */
    public void start(Setup setup) {
        if (screen.isInteractive()) {
            state.say("Type assembly, as in 'movl $1, %eax'. :help lists the commands; Ctrl-D leaves.");
        }
        if (!load(setup) && !setup.words().isEmpty()) {
            transcript.add(":load " + CommandWords.joined(setup.words()));
        }
    }

    /** Takes lines until the input ends. */
    public void run() {
        while (!hasQuit) {
            Optional<String> line = nextLine(prompt());
            hasQuit = line.isEmpty();
            guarded(() -> line.ifPresentOrElse(this::takeInItsFormat, typing::close));
        }
    }

    /** Drops a routine that is half typed. An empty line then repeats nothing. */
    public void abandonSnippet() {
        transcript.cutAt(transcript.size() - typing.abandon());
        repeated = "";
    }

    public Vocabulary vocabulary() {
        return new Vocabulary(state, commands, help);
    }

    private void takeInItsFormat(String line) {
        Program program = state.definitions.program();
        boolean isOld = isInOldScript && program.code().instructions().stream().anyMatch(Instruction::isCompiled);
        // One that was loaded ends with its lines; one that is piped in lasts.
        isInOldScript = (isInOldScript || Transcript.isFirstFormat(line)) && (!pending.isEmpty() || scriptsOpened == 0);
        if (isOld) {
            take(FirstFormat.upgraded(
                    line,
                    commands,
                    program.code()
                            .instructionAt(program.entry().address())
                            .line()
                            .file()));
        } else {
            take(line);
        }
    }

    private void take(String line) {
        String text =
                line.isBlank() && screen.isInteractive() && pending.isEmpty() && !typing.isOpen() ? repeated : line;
        Matcher command = COMMAND.matcher(text.strip());
        if (command.matches()) {
            guarded(typing::close);
        }
        stepping.limit = nextLimit;
        stepping.stoppedAfter = OptionalLong.empty();
        nextLimit = Long.MAX_VALUE;
        repeated = "";
        int place = transcript.size();
        transcript.add(text);
        Standpoint before = standpoint();
        boolean isKept = false;
        try {
            isKept = command.matches() ? obey(command.group(1), command.group(2), place) : assemble(text);
        } finally {
            if (!isKept) {
                transcript.cutAt(place);
            }
        }
        stepping.stoppedAfter.ifPresent(moves -> transcript.insert(place, ":limit " + moves));
        if (!standpoint().equals(before)) {
            printing.showDisplays();
        }
    }

    private Standpoint standpoint() {
        return new Standpoint(state.target(), state.target().position(), state.thread);
    }

    /** Returns whether the line belongs in the transcript. */
    private boolean assemble(String line) {
        if (Transcript.isHeader(line)) {
            return false;
        }
        typing.take(line);
        return true;
    }

    /** Returns whether the line belongs in the transcript. */
    private boolean obey(String word, String rest, int place) {
        String argument = rest.replaceFirst("(^|\\s+)#(\\s.*)?$", "");
        Commands.Verb verb = commands.find(word, rest.startsWith("#") ? "" : argument);
        if (verb.usage().isEmpty() && !rest.isEmpty() && !rest.startsWith("#")) {
            throw new Refusal(":" + verb.name() + " takes no argument");
        }
        if (NOT_SAVED.contains(verb.name())) {
            transcript.cutAt(place);
        }
        int scripts = scriptsOpened;
        verb.action().accept(argument);
        repeated = REPEATED.contains(verb.name()) ? ":" + verb.name() + " " + argument : "";
        repeated = verb.name().equals("mem") && Printing.examines(argument) ? ":x" : repeated;
        // A saved session's own lines go in the transcript, in place of the one that loads it.
        return scripts == scriptsOpened;
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (Refusal e) {
            state.complain(
                    e.reason().isEmpty()
                            ? ""
                            : "error: "
                                    + e.reason().lines().map(PlainText::visible).collect(Collectors.joining("\n")));
        } catch (Fault fault) {
            state.complain("error: " + PlainText.visible(fault.reason()));
        } catch (SteppedMachine.Crash crash) {
            state.complain("error: " + views.fault(crash));
        } finally {
            state.writeLog.close();
        }
    }

    private Optional<String> nextLine(String prompt) {
        if (pending.isEmpty()) {
            screen.read(prompt)
                    .ifPresent(text -> pending.addAll(
                            List.of(text.replaceFirst("(?<=.)\\R$", "").split("\\R", -1))));
        }
        return Optional.ofNullable(pending.pollFirst());
    }

    private Optional<String> lineForGuest() {
        Optional<String> line = nextLine("input> ");
        if (screen.takeInterrupt()) {
            throw new Refusal("interrupted; the thread stands just before its read");
        }
        line.ifPresent(transcript::add);
        return line;
    }

    private String prompt() {
        if (typing.isOpen()) {
            return "    ... ";
        }
        if (state.rerun != null) {
            return "replay> ";
        }
        return "core " + state.core + (state.thread < 0 || state.thread == state.core ? "" : ", thread " + state.thread)
                + "> ";
    }

    /** Loads a program; or queues the lines of a saved session, and then returns true. */
    private boolean load(Setup setup) {
        Optional<List<String>> script =
                setup.files().size() == 1 ? scriptIn(setup.files().get(0)) : Optional.empty();
        Setup next = script.isPresent() ? setup.loading(List.of()) : setup;
        boolean forgets = !state.definitions.typed().isEmpty();
        state.restart(next, new Definitions(next.request().sources(), screen));
        printing.forgetPlace();
        state.say(forgets ? "what was typed before is no longer defined" : "");
        if (script.isPresent()) {
            scriptsOpened++;
            for (int i = script.get().size() - 1; i >= 0; i--) {
                pending.addFirst(script.get().get(i));
            }
        } else if (!next.files().isEmpty()) {
            views.here();
        }
        return script.isPresent();
    }

    private Optional<List<String>> scriptIn(Path file) {
        try {
            List<String> lines = SourceFile.read(file).text().lines().toList();
            boolean isScript = !lines.isEmpty() && Transcript.isHeader(lines.get(0));
            if (isScript && !pending.isEmpty() && scriptsOpened > 0) {
                throw new Refusal("one saved session cannot load another");
            }
            return isScript ? Optional.of(lines) : Optional.empty();
        } catch (UnreadableSourceException e) {
            throw new Refusal(e.getMessage());
        }
    }

    private void reset() {
        state.restart(state.setup, state.definitions);
        views.here();
    }

    /** The overview lists them in this order. */
    private void declareCommands() {
        stepping.declare(commands);
        new Rewinding(state, views).declare(commands);
        commands.add(
                "limit",
                "N",
                "Stop the next line after N steps. A saved session has this where Ctrl-C was pressed.",
                argument -> nextLimit = CommandWords.number(argument, 1, Long.MAX_VALUE));
        state.breakpoints.declare(commands);
        views.declare(commands);
        printing.declare(commands);
        new Inspecting(state).declare(commands);
        new Info(state, views, printing).declare(commands);
        new Controls(state, views).declare(commands);
        new Checking(state, views).declare(commands);
        commands.add(
                "load",
                "FILE... [OPTION...]",
                "Load a program, or run a saved session. It takes the machine's"
                        + " options, as in ':load race.s --threads 2'.",
                argument -> load(state.setup.loading(CommandWords.of(argument))));
        commands.add("reload", "Read the files again, and start afresh.", () -> load(state.setup));
        commands.add("reset", "Start afresh, but keep what has been defined.", this::reset);
        new Saving(state, transcript).declare(commands);
        commands.add("help h ?", "[TOPIC]", "Explain a command, instruction or routine.", help::explain);
        commands.add("quit q exit", "Leave.", () -> hasQuit = true);
    }
}
