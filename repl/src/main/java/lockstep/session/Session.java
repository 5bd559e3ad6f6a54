package lockstep.session;

import static java.util.Objects.requireNonNull;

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
import lockstep.machine.SteppedMachine;
import lockstep.report.Plain;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** One sitting at the REPL. */
public final class Session {
    private static final Pattern COMMAND = Pattern.compile(":(\\S*)\\s*(.*)", Pattern.DOTALL);
    private static final Set<String> REPEATED = Set.of("step", "next", "back", "forward");
    private static final Set<String> NOT_SAVED = Set.of("save", "quit", "help");

    private final Screen screen;
    private final Deque<String> pending = new ArrayDeque<>();
    private final Transcript transcript = new Transcript();
    private final Commands commands = new Commands();
    private final Bench bench;
    private final Views views;
    private final Motion motion;
    private final Typing typing;
    private final Help help;

    /** What an empty line repeats. */
    private String repeated = "";

    private long nextLimit = Long.MAX_VALUE;
    private int scriptsOpened;
    private boolean hasQuit;

    /** Starts with an empty machine. */
    public Session(Setup empty, Screen screen) {
        this.screen = screen;
        this.bench = new Bench(empty, screen, this::lineForGuest);
        this.views = new Views(bench);
        this.motion = new Motion(bench, views);
        this.typing = new Typing(bench, motion, views, commands);
        this.help = new Help(bench, commands);
        declareMotion();
        declareViews();
        declareControls();
        declareFiles();
    }

    /** Loads what the command line names, or throws a {@link Refusal}. */
    public void start(Setup setup) {
        if (screen.isInteractive()) {
            bench.say("Type assembly, as in 'movl $1, %eax'. :help lists the commands; Ctrl-D leaves.");
        }
        if (!load(setup) && !setup.words().isEmpty()) {
            transcript.add(":load " + Words.joined(setup.words()));
        }
    }

    /** Takes lines until the input ends. */
    public void run() {
        while (!hasQuit) {
            Optional<String> line = nextLine(prompt());
            hasQuit = line.isEmpty();
            guarded(() -> line.ifPresentOrElse(this::take, typing::close));
        }
    }

    /** Drops a routine that is half typed. An empty line then repeats nothing. */
    public void abandonEntry() {
        transcript.cutAt(transcript.size() - typing.abandon());
        repeated = "";
    }

    public Vocabulary vocabulary() {
        return new Vocabulary(bench, commands, help);
    }

    private void take(String line) {
        String text =
                line.isBlank() && screen.isInteractive() && pending.isEmpty() && !typing.isOpen() ? repeated : line;
        Matcher command = COMMAND.matcher(text.strip());
        if (command.matches()) {
            guarded(typing::close);
        }
        motion.limit = nextLimit;
        motion.stoppedAfter = OptionalLong.empty();
        nextLimit = Long.MAX_VALUE;
        repeated = "";
        int place = transcript.size();
        transcript.add(text);
        boolean isKept = false;
        try {
            isKept = command.matches() ? obey(command.group(1), command.group(2), place) : assemble(text);
        } finally {
            if (!isKept) {
                transcript.cutAt(place);
            }
        }
        motion.stoppedAfter.ifPresent(moves -> transcript.insert(place, ":limit " + moves));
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
    private boolean obey(String word, String argument, int place) {
        Commands.Verb verb = commands.find(word);
        if (verb.usage().isEmpty() && !argument.isEmpty() && !argument.startsWith("#")) {
            throw new Refusal(":" + verb.name() + " takes no argument");
        }
        if (NOT_SAVED.contains(verb.name())) {
            transcript.cutAt(place);
        }
        int scripts = scriptsOpened;
        verb.action().accept(argument.replaceFirst("(^|\\s+)#(\\s.*)?$", ""));
        repeated = REPEATED.contains(verb.name()) ? ":" + verb.name() + " " + argument : "";
        // A saved session's own lines go in the transcript, in place of the one that loads it.
        return scripts == scriptsOpened;
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (Refusal e) {
            bench.complain(
                    e.reason().isEmpty()
                            ? ""
                            : "error: " + e.reason().lines().map(Plain::visible).collect(Collectors.joining("\n")));
        } catch (Fault fault) {
            bench.complain("error: " + Plain.visible(fault.reason()));
        } catch (SteppedMachine.Crash crash) {
            bench.complain("error: " + views.fault(crash));
        } finally {
            bench.journal.close();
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
        if (bench.rerun != null) {
            return "replay> ";
        }
        return "core " + bench.core + (bench.thread < 0 || bench.thread == bench.core ? "" : ", thread " + bench.thread)
                + "> ";
    }

    /** Loads a program; or queues the lines of a saved session, and then returns true. */
    private boolean load(Setup setup) {
        Optional<List<String>> script =
                setup.files().size() == 1 ? scriptIn(setup.files().get(0)) : Optional.empty();
        Setup next = script.isPresent() ? setup.loading(List.of()) : setup;
        boolean forgets = !bench.definitions.typed().isEmpty();
        bench.restart(next, new Definitions(next, screen));
        bench.say(forgets ? "what was typed before is no longer defined" : "");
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
            throw new Refusal(requireNonNull(e.getMessage()));
        }
    }

    private void save(String argument) {
        List<String> words = Words.of(argument);
        if (words.size() != 1) {
            throw new Refusal("name one file, as in ':save race.txt'; put a name with spaces in quotes");
        }
        String file = words.get(0);
        boolean isProgram = file.matches("(?i).*\\.(s|asm)");
        String text = isProgram
                ? Transcript.asProgram(
                        bench.definitions.typed(), bench.history.linesBetween(0, bench.history.position()))
                : transcript.asScript();
        if (isProgram && !bench.definitions.standsAlone(new SourceFile(file, text))) {
            throw new Refusal("not saved, since as one file it would have those errors; a name"
                    + " without .s saves the session as it is");
        }
        bench.setup.save(file, text);
        boolean losesSome = isProgram
                && (!bench.setup.files().isEmpty() || bench.history.machine().threadCount() > 1);
        bench.say(losesSome ? "it has one thread, and no loaded file; a name without .s saves the whole session" : "");
        bench.say(
                "saved; run it with: lockstep " + (isProgram ? "run " : "repl ") + Plain.visible(Words.joined(words)));
    }

    private void declareMotion() {
        commands.add(
                "step s si",
                "[N]",
                "Run N instructions of this thread. The others, and the timer, stand still. Its buffered"
                        + " stores stay until :drain, a fence or a full buffer.",
                motion::step);
        commands.add("next n ni", "[N]", "The same, but run each call to its end.", motion::next);
        commands.add("finish fin", "Run this thread until its routine returns.", motion::finish);
        commands.add(
                "continue c run",
                "Run all threads, up to a breakpoint or a watch. Ctrl-C stops them and keeps the state.",
                motion::resume);
        commands.add(
                "back rs", "[N]", "Undo N steps, with caches and counters. A typed line is one step.", motion::back);
        commands.add("forward", "[N]", "Do again N steps that were undone.", motion::forward);
        commands.add("reverse rc", "Go back to the last breakpoint or watched write.", motion::reverse);
        commands.add(
                "limit",
                "N",
                "Stop the next line after N steps. A saved session has this where Ctrl-C was pressed.",
                argument -> nextLimit = Words.number(argument, 1, Long.MAX_VALUE));
        commands.add(
                "break b",
                "[PLACE] [if EXPR]",
                "Stop at a label, LINE or FILE:LINE. Alone, it lists the breakpoints and watches.",
                argument -> addStop(false, argument));
        commands.add(
                "watch",
                "PLACE [if EXPR]",
                "Stop at each write to a variable. A place can also be 'slots[2]' or '*address'.",
                argument -> addStop(true, argument));
        commands.add("delete d", "[N...]", "Delete breakpoints and watches, or all of them.", bench.stops::delete);
    }

    private void addStop(boolean isWatch, String argument) {
        if (argument.isEmpty()) {
            bench.stops.list();
        } else {
            bench.stops.add(isWatch, argument);
        }
    }

    private void declareViews() {
        Probes probes = new Probes(bench);
        commands.add("list l", "[PLACE]", "Show the source here, or at a label or line.", views::list);
        commands.add("where bt w", "Show the calls that led here.", views::where);
        commands.add(
                "print p",
                "EXPR",
                "Show a value, as in 'count', '%eax + 1' or 'a0'. Operators are C's. '&count' is an"
                        + " address, '*address' is the 8 bytes there, 'slots[2]' is an"
                        + " element, and ZF, SF, CF and OF are flags.",
                probes::print);
        commands.add("regs r", "Show this thread's registers.", probes::registers);
        commands.add("mem x", "ADDRESS [BYTES]", "Show bytes of memory, as in ':mem %rsp 32'.", probes::memory);
        commands.add(
                "cache",
                "[ADDRESS]",
                "Show which cores have which lines. M is modified, E is exclusive, S is shared, and I is invalid.",
                probes::caches);
        commands.add("buffer", "Show the stores that wait in buffers.", probes::buffers);
        commands.add("threads", "Show what every thread is doing.", views::threads);
        commands.add("stats", "Show each core's counters.", probes::statistics);
    }

    private void declareControls() {
        Controls controls = new Controls(bench, views);
        commands.add("thread t", "[N]", "Choose the thread that steps.", controls::thread);
        commands.add(
                "core",
                "[N]",
                "Choose the core that steps. If it has no thread, the first line typed gives it one.",
                controls::core);
        commands.add(
                "spawn",
                "ROUTINE [ARGUMENT]",
                "Start a thread. Its argument is its number, unless one is given.",
                controls::spawn);
        commands.add("interrupt", "Fire this core's timer now.", controls::interrupt);
        commands.add("drain", "[CORE]", "Commit the oldest store in a buffer.", controls::drain);
        commands.add("set", "PLACE = EXPR", "Change a register or memory. No cache notices.", controls::set);
    }

    private void declareFiles() {
        Proofs proofs = new Proofs(bench, views);
        commands.add(
                "check",
                "[OPTION...]",
                "Try every interleaving; step through a bad one. It takes the options of"
                        + " 'lockstep check', as in ':check --lock mine'.",
                proofs::check);
        commands.add("replay", "TOKEN", "Step through a schedule that check printed.", proofs::replay);
        commands.add(
                "load",
                "FILE... [OPTION...]",
                "Load a program, or run a saved session. It takes the machine's"
                        + " options, as in ':load race.s --threads 2'.",
                argument -> load(bench.setup.loading(Words.of(argument))));
        commands.add("reload", "Read the files again, and start afresh.", () -> load(bench.setup));
        commands.add("reset", "Start afresh, but keep what has been defined.", this::reset);
        commands.add(
                "save",
                "FILE",
                "Write what was typed, to be run again. FILE.s gets the assembly alone, for 'lockstep"
                        + " run'; any other name gets every line, for 'lockstep repl'.",
                this::save);
        commands.add("help h ?", "[TOPIC]", "Explain a command, instruction or routine.", help::explain);
        commands.add("quit q exit", "Leave.", () -> hasQuit = true);
    }

    private void reset() {
        bench.restart(bench.setup, bench.definitions);
        views.here();
    }
}
