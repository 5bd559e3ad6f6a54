package lockstep.session;

import java.util.List;
import java.util.Set;
import lockstep.link.Program;
import lockstep.machine.Scheduling;
import lockstep.machine.SteppedMachine;
import lockstep.object.Spelling;
import lockstep.report.Plain;
import lockstep.source.Suggestions;
import lockstep.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Takes lines of assembly: it runs instructions, defines variables, and gathers the lines of a routine. */
final class Typing {
    private final Bench bench;
    private final Motion motion;
    private final Views views;
    private final Commands commands;

    /** A routine or a block that is not complete yet. */
    private @Nullable Entry open;

    Typing(Bench bench, Motion motion, Views views, Commands commands) {
        this.bench = bench;
        this.motion = motion;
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
        if (open != null && open.endsInJump() && !open.isInsideBlock() && startsSomethingElse(line)) {
            close();
        }
        Entry entry = open == null ? Entry.of(bench.definitions.nextLine(), List.of(line)) : open.with(line);
        if (entry.isInsideBlock()) {
            open = entry;
        } else if (entry.kind() != Entry.Kind.ROUTINE) {
            // A wrong line of data leaves its label waiting, but a wrong block is of no more use.
            open = open != null && open.isOnlyLabels() ? open : null;
            carryOut(entry);
            open = null;
        } else {
            open = open != null && open.isInsideBlock() ? null : open;
            boolean lacksNothing = bench.definitions.missingNames(entry).isEmpty();
            boolean followsBlank =
                    open != null && open.lines().get(open.lines().size() - 1).isBlank();
            open = entry;
            if (line.isBlank() ? entry.endsInJump() || followsBlank : entry.endsInJump() && lacksNothing) {
                close();
            }
        }
    }

    /** Ends the routine that is open, if any. */
    void close() {
        Entry entry = open;
        open = null;
        if (entry == null) {
            return;
        }
        if (entry.isOnlyLabels()) {
            throw new Refusal("nothing follows '" + entry.names().get(0) + ":', so it is not defined");
        }
        carryOut(entry);
    }

    /** After a jump, an instruction without a label could never run, so it is no part of the routine. Nor is data. */
    private static boolean startsSomethingElse(String line) {
        Entry next = Entry.of(1, List.of(line));
        return next.kind() == Entry.Kind.VARIABLE
                ? !next.names().isEmpty()
                : next.kind() == Entry.Kind.IMMEDIATE && next.statements().get(0) instanceof Statement.Command;
    }

    private void carryOut(Entry entry) {
        if (entry.kind() == Entry.Kind.IMMEDIATE) {
            run(entry);
            return;
        }
        if (entry.keywords().findFirst().filter(".include"::equals).isPresent()) {
            throw new Refusal("at the prompt, :load reads a file");
        }
        if (entry.kind() == Entry.Kind.NOTHING && !entry.statements().isEmpty() && entry.isOnlyLabels()) {
            throw new Refusal("a numeric label belongs in a routine, or on one line with its loop");
        }
        Program before = bench.definitions.program();
        Set<String> missing = entry.kind() == Entry.Kind.ROUTINE ? bench.definitions.missingNames(entry) : Set.of();
        bench.definitions.add(entry);
        if (bench.rerun == null && bench.history.machine().exitStatus().isEmpty()) {
            bench.history.catchUp();
        }
        for (String name : entry.names()) {
            boolean isKnown = before.symbols().named(name).isPresent();
            bench.say("  " + (isKnown ? "redefined " : "defined ") + Plain.visible(name));
        }
        for (String name : missing) {
            bench.say("  it uses " + Plain.visible(name) + ", which is not defined yet"
                    + Suggestions.didYouMean(name, before.symbols().names()));
        }
    }

    private void run(Entry entry) {
        refuseCommandWithoutColon(entry);
        SteppedMachine machine = bench.runningMachine();
        if (machine.isInKernel(bench.thread)) {
            throw new Refusal(
                    views.doing(bench.thread) + ", inside a system call; :step it on, or choose another :core");
        }
        if (bench.thread < 0 && machine.configuration().scheduling() instanceof Scheduling.Bare) {
            throw new Refusal("core " + bench.core + " has stopped");
        }
        long start = bench.history.position();
        bench.definitions.add(entry);
        try {
            motion.runTyped(start, entry);
        } catch (SteppedMachine.Crash crash) {
            bench.journal.close();
            String fault = views.fault(crash);
            bench.history.abandonSince(start);
            bench.definitions.retract();
            bench.settleChoice();
            throw new Refusal(fault + "The line has been undone.");
        }
    }

    /** People who know gdb leave the colon out. */
    private void refuseCommandWithoutColon(Entry entry) {
        String word = entry.keywords().findFirst().orElse("");
        boolean isInstruction = bench.sets.of(Spelling.X86).knows(word)
                || (commands.all().stream().anyMatch(verb -> verb.isCalled(word))
                        && bench.sets.of(Spelling.RV64).knows(word));
        if (!isInstruction
                && !bench.definitions.hasMacro(word)
                && commands.all().stream().anyMatch(verb -> verb.isCalled(word))) {
            throw new Refusal("commands start with a colon: write ':"
                    + entry.lines().get(0).strip() + "'");
        }
    }
}
