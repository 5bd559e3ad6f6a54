package lockstep.session;

import java.util.List;
import java.util.Set;
import lockstep.bytecode.Opcode;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.core.Scheduling;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.object.Spelling;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.snippet.Snippet;
import lockstep.source.Suggestions;
import lockstep.syntax.Statement;
import lockstep.text.PlainText;
import org.jspecify.annotations.Nullable;

/** Takes lines of assembly: it runs instructions, defines variables, and gathers the lines of a routine. */
final class Typing {
    private static final String STRAY_RETURN = "nothing called this line, so 'ret' has nowhere to return to. A routine"
            + " starts with a label, as in 'f: ret'.\n";

    private final SessionState state;
    private final Stepping stepping;
    private final Views views;
    private final Commands commands;

    /** A routine or a block that is not complete yet. */
    private @Nullable Snippet open;

    Typing(SessionState state, Stepping stepping, Views views, Commands commands) {
        this.state = state;
        this.stepping = stepping;
        this.views = views;
        this.commands = commands;
    }

    boolean isOpen() {
        return open != null;
    }

    /** Drops what is open, and returns how many lines that was. */
    int abandon() {
        int lines = open == null ? 0 : open.lines().size();
        open = null;
        return lines;
    }

    /** Takes a line. If it is refused, a routine that is open stays as it was. */
    void take(String line) {
        if (open != null
                && open.kind() == Snippet.Kind.ROUTINE
                && open.endsInJump()
                && !open.isInsideBlock()
                && startsSomethingElse(line)) {
            close();
        }
        Snippet snippet = open == null ? Snippet.of(state.definitions.nextLine(), List.of(line)) : open.with(line);
        if (snippet.isInsideBlock()) {
            open = snippet;
        } else if (awaitsLabel(snippet) && !endsWithTwoBlanks(snippet)) {
            state.definitions.missingNames(snippet, linesRun());
            state.say(
                    open == null && !snippet.isOnlyLabels()
                            ? "  this will run when '"
                                    + snippet.labelsAhead().iterator().next() + ":' has been typed"
                            : "");
            open = snippet;
        } else if (snippet.kind() != Snippet.Kind.ROUTINE) {
            // A wrong line of data leaves its label waiting, but a wrong block is of no more use.
            open = open != null && (open.isOnlyLabels() || awaitsLabel(open)) && (!line.isBlank() || !awaitsLabel(open))
                    ? open
                    : null;
            carryOut(snippet);
            open = null;
        } else {
            open = open != null && open.isInsideBlock() ? null : open;
            boolean lacksNothing =
                    state.definitions.missingNames(snippet, List.of()).isEmpty();
            boolean followsBlank =
                    open != null && open.lines().get(open.lines().size() - 1).isBlank();
            open = snippet;
            if (line.isBlank() ? snippet.endsInJump() || followsBlank : snippet.endsInJump() && lacksNothing) {
                close();
            }
        }
    }

    /** Ends the routine that is open, if any. */
    void close() {
        Snippet snippet = open;
        open = null;
        if (snippet == null) {
            return;
        }
        if (snippet.isOnlyLabels()) {
            throw new Refusal("nothing follows '"
                    + ((Statement.Label) snippet.statements().get(0)).name() + ":', so it is not defined");
        }
        carryOut(snippet);
    }

    /** Whether it is a jump to a {@code 1f} that is still to come, or a {@code 1:} with no instruction yet. */
    private static boolean awaitsLabel(Snippet snippet) {
        return snippet.kind() == Snippet.Kind.IMMEDIATE
                ? !snippet.labelsAhead().isEmpty()
                : snippet.kind() == Snippet.Kind.NOTHING
                        && !snippet.statements().isEmpty()
                        && snippet.isOnlyLabels();
    }

    private static boolean endsWithTwoBlanks(Snippet snippet) {
        List<String> lines = snippet.lines();
        return lines.size() > 2
                && lines.subList(lines.size() - 2, lines.size()).stream().allMatch(String::isBlank);
    }

    private List<Snippet> linesRun() {
        return state.history.linesBetween(0, state.history.position());
    }

    /** After a jump, an instruction without a label could never run, so it is no part of the routine. Nor is data. */
    private static boolean startsSomethingElse(String line) {
        Snippet next = Snippet.of(1, List.of(line));
        return next.kind() == Snippet.Kind.VARIABLE
                ? !next.names().isEmpty()
                : next.kind() == Snippet.Kind.IMMEDIATE && next.statements().get(0) instanceof Statement.Command;
    }

    private void carryOut(Snippet snippet) {
        if (snippet.kind() == Snippet.Kind.IMMEDIATE) {
            run(snippet);
            return;
        }
        if (snippet.keywords().findFirst().filter(".include"::equals).isPresent()) {
            throw new Refusal("at the prompt, :load reads a file");
        }
        if (snippet.kind() == Snippet.Kind.NOTHING && !snippet.statements().isEmpty() && snippet.isOnlyLabels()) {
            throw new Refusal("no instruction follows that label");
        }
        Program before = state.definitions.program();
        Set<String> missing =
                snippet.kind() == Snippet.Kind.ROUTINE ? state.definitions.missingNames(snippet, List.of()) : Set.of();
        state.definitions.add(snippet, List.of());
        if (state.rerun == null && state.history.machine().exitStatus().isEmpty()) {
            state.history.catchUp();
        }
        for (String name : snippet.names()) {
            boolean isKnown = before.symbols().named(name).isPresent();
            state.say("  " + (isKnown ? "redefined " : "defined ") + PlainText.visible(name));
        }
        for (String name : missing) {
            state.say("  it uses " + PlainText.visible(name) + ", which is not defined yet"
                    + Suggestions.didYouMean(name, before.symbols().names()));
        }
    }

    private void run(Snippet snippet) {
        refuseCommandWithoutColon(snippet);
        SteppedMachine machine = state.runningMachine();
        if (machine.isInKernel(state.thread)) {
            throw new Refusal(
                    views.doing(state.thread) + ", inside a system call; :step it on, or choose another :core");
        }
        if (state.thread < 0 && machine.configuration().scheduling() instanceof Scheduling.Bare) {
            throw new Refusal("core " + state.core + " has stopped");
        }
        long start = state.history.position();
        state.definitions.add(snippet, linesRun());
        try {
            stepping.runTyped(start, snippet);
        } catch (SteppedMachine.Crash crash) {
            state.writeLog.close();
            String fault = isStrayReturn(crash, snippet) ? STRAY_RETURN : views.fault(crash);
            state.history.abandonSince(start);
            state.definitions.retract();
            state.settleChoice();
            throw new Refusal(fault + "The line has been undone.");
        }
    }

    private static boolean isStrayReturn(SteppedMachine.Crash crash, Snippet snippet) {
        Instruction failed = crash.ending().thread().calls().get(0);
        return failed.lastOp().opcode() == Opcode.RETURN
                && failed.line().file().equals(Snippet.FILE)
                && failed.line().number() >= snippet.firstLine();
    }

    /** People who know gdb leave the colon out. */
    private void refuseCommandWithoutColon(Snippet snippet) {
        String word = snippet.keywords().findFirst().orElse("");
        boolean isInstruction = state.sets.of(Spelling.X86).knows(word)
                || (commands.all().stream().anyMatch(verb -> verb.isCalled(word))
                        && state.sets.of(Spelling.RV64).knows(word));
        if (!isInstruction
                && !state.definitions.hasMacro(word)
                && commands.all().stream().anyMatch(verb -> verb.isCalled(word))) {
            throw new Refusal("commands start with a colon: write ':"
                    + snippet.lines().get(0).strip() + "'");
        }
    }
}
