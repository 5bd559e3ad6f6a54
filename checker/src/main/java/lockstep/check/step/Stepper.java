package lockstep.check.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.harness.Harness;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.cpu.Executable;
import lockstep.cpu.FastPath;
import lockstep.cpu.Interpreter;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.SoftTlb;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes moves in a world.
 *
 * <p>The smallest move is a <em>unit</em>: an instruction, cut before each access after its first. With reductions, a
 * move is as many units as hold at most one that another thread could notice.
 */
public final class Stepper implements FastPath {
    /** A move ends after so many units, so that an endless loop comes back to the search. */
    private static final int LONGEST_MOVE = 1000;

    final State world;
    public final Interpreter interpreter;
    public final Optional<Harness> harness;
    public final Effects effects;

    /** The units of the latest move, and those before its visible one. */
    public int units;

    public int unitsBeforeVisible;

    /** The accesses of the latest move's visible unit, and its operation. */
    public List<Event.Access> visibleAccesses = List.of();

    public int visibleOp;

    private final Scenario question;
    private final Code code;
    private final Reductions reductions;
    private final IntPredicate isReturnSite;
    private final Consumer<Event> listener;
    private final boolean narrates;
    private final SoftTlb nothing = SoftTlb.noneOpen();
    private final long[] saved = new long[Registers.COUNT];
    private final IdleRounds rounds = new IdleRounds();
    private boolean sawVisible;
    private boolean closedLoop;

    public Stepper(State world, Reductions reductions, IntPredicate isReturnSite, Optional<Consumer<Event>> narration) {
        this.world = world;
        this.question = world.question;
        this.code = question.program().code();
        this.reductions = reductions;
        this.isReturnSite = isReturnSite;
        this.narrates = narration.isPresent();
        this.listener = narration.orElse(moment -> {});
        this.interpreter = new Interpreter(Executable.functional(code, Executable.Tier.INTERPRETED), this);
        this.harness = question.lock().map(lock -> new Harness(lock, world));
        this.effects = new Effects(world, interpreter, harness, listener);
    }

    /** The moves that may be possible. A run may still find that it must wait for its store buffer. */
    public List<Move> candidates() {
        List<Move> moves = new ArrayList<>();
        int freeCores = question.sharesCores()
                ? question.cores()
                        - (int) world.strands.stream().filter(this::holdsCore).count()
                : 1;
        for (GuestThread strand : world.strands) {
            if (world.isAwake(strand) && (freeCores > 0 || holdsCore(strand))) {
                if (harness.isEmpty() || harness.get().hasRoundsLeft(strand)) {
                    moves.add(Move.run(strand.id));
                }
                if (strand.phase == GuestThread.Phase.OUTSIDE && strand.buffer.isEmpty()) {
                    moves.add(new Move(Move.Kind.RETIRE, strand.id, 0));
                }
            }
            if (!strand.buffer.isEmpty()) {
                moves.add(new Move(Move.Kind.DRAIN, strand.id, 0));
            }
        }
        return moves;
    }

    /**
     * Makes a move, unless the thread must wait for its store buffer.
     *
     * @throws Violation.Found if it goes wrong
     */
    public boolean make(Move move) {
        GuestThread strand = world.strands.get(move.thread());
        strand.touch();
        world.memory.user = strand;
        world.choice = move.choice();
        world.alternatives = 1;
        effects.failedByChance = false;
        effects.entered = false;
        visibleAccesses = List.of();
        sawVisible = false;
        units = 0;
        unitsBeforeVisible = 0;
        switch (move.kind()) {
            case DRAIN -> drain(strand);
            case RETIRE -> effects.leave(strand, 0);
            case RUN -> run(strand);
        }
        return move.kind() != Move.Kind.RUN || units > 0;
    }

    /** A thread that cannot be switched out keeps a core from the others. */
    private boolean holdsCore(GuestThread strand) {
        boolean isMidway =
                strand.phase.runsCode() && !interpreter.next(strand.context).startsInstruction();
        return world.isAwake(strand) && (strand.context.interruptsAreOff() || isMidway || !strand.buffer.isEmpty());
    }

    private void drain(GuestThread strand) {
        StoreBuffer buffer = strand.buffer;
        if (narrates) {
            listener.accept(new Event.Drained(
                    strand.id,
                    new Event.Access(
                            true, buffer.address(0), buffer.size(0), buffer.value(0), false, false, Optional.empty())));
        }
        world.drainOldest(strand);
    }

    private void run(GuestThread strand) {
        if (!strand.phase.runsCode()) {
            listener.accept(new Event.Remark(strand.id, harness.orElseThrow().call(world, strand)));
            units++;
        }
        boolean goesOn = units == 0 || reductions.mergesSteps;
        rounds.forget();
        while (goesOn && unit(strand)) {
            goesOn = reductions.mergesSteps && !isLongEnough(strand) && strand.phase.runsCode() && !world.isOver();
        }
    }

    /** A spin that no other thread can end stops a move at once, so that its counterexample is short. */
    private boolean isLongEnough(GuestThread strand) {
        for (Event.Access access : effects.accesses) {
            if (access.isWrite()) {
                rounds.forget();
            }
        }
        boolean isIdle = closedLoop && rounds.endRound(strand.context);
        return (isIdle || units >= LONGEST_MOVE)
                && interpreter.next(strand.context).startsInstruction();
    }

    /** Runs a unit, unless it must wait, or belongs to the next move. */
    private boolean unit(GuestThread strand) {
        Context context = strand.context;
        int start = context.pc;
        Instruction instruction = code.instructionOf(start);
        System.arraycopy(context.registers, 0, saved, 0, saved.length);
        effects.accesses.clear();
        closedLoop = false;
        boolean hasEffect =
                interpreter.run(context, code.op(start).startsInstruction() ? interpreter.clock() + 1 : Long.MIN_VALUE);
        Effects.Reach reach = hasEffect ? effects.reachOf(strand, interpreter.next(context)) : Effects.Reach.PRIVATE;
        boolean isVisible = isVisible(reach, hasEffect, instruction);
        if (reach == Effects.Reach.BLOCKED || (isVisible && sawVisible)) {
            System.arraycopy(saved, 0, context.registers, 0, saved.length);
            context.pc = start;
            return false;
        }
        if (isVisible) {
            sawVisible = true;
            unitsBeforeVisible = units;
            visibleOp = start;
        }
        // The store may drain before the thread's next visible unit, so that one must be another move.
        sawVisible |= reach == Effects.Reach.BUFFERED;
        units++;
        finishUnit(strand, start, hasEffect ? Optional.of(reach) : Optional.empty());
        if (isVisible) {
            visibleAccesses = List.copyOf(effects.accesses);
        }
        if (instruction.lastOp().opcode() == Opcode.RETURN
                && interpreter.next(context).startsInstruction()) {
            afterReturn(strand);
        }
        return true;
    }

    /** Where cores are shared, a thread holds its core from an instruction's first access to its last. */
    private boolean isVisible(Effects.Reach reach, boolean hasEffect, Instruction instruction) {
        if (question.sharesCores()
                && hasEffect
                && instruction.ops().stream()
                                .filter(op -> op.opcode().kind() == Opcode.Kind.MEMORY)
                                .count()
                        > 1) {
            return true;
        }
        return reach == Effects.Reach.VISIBLE
                || (reach == Effects.Reach.BUFFERED && (question.sharesCores() || question.findsRaces()));
    }

    private void finishUnit(GuestThread strand, int start, Optional<Effects.Reach> effect) {
        Instruction instruction = code.instructionOf(start);
        boolean startsInstruction = code.op(start).startsInstruction();
        Context context = strand.context;
        List<Event.Access> accesses = new ArrayList<>(0);
        boolean isNews = startsInstruction
                || (effect.isPresent() && interpreter.next(context).opcode().kind() == Opcode.Kind.MEMORY);
        if (narrates && instruction.isWritten() && isNews) {
            Instruction caller = instruction.inLibrary() ? context.nearestUserInstruction(code) : instruction;
            listener.accept(new Event.Ran(strand.id, instruction, caller, accesses));
        }
        if (effect.isEmpty()) {
            return;
        }
        try {
            // A bridge fetches arguments that may not be there.
            world.memory.toleratesJunk = !code.instructionOf(context.pc).isWritten();
            effects.perform(strand, interpreter.next(context), effect.get());
            if (strand.phase.runsCode() && !interpreter.next(context).startsInstruction()) {
                interpreter.run(context, Long.MIN_VALUE);
            }
        } catch (Fault fault) {
            throw new Violation.Found(Violation.of(fault, strand.id));
        } finally {
            accesses.addAll(narrates ? effects.accesses : List.of());
        }
    }

    private void afterReturn(GuestThread strand) {
        if (reductions.clearsRegisters() && !isReturnSite.test(strand.context.pc)) {
            throw reductions.keepRegisters();
        }
        if (reductions.clearsStacks()) {
            strand.stack.removeBelow(
                    Math.min(strand.context.registers[Registers.RSP], strand.context.registers[Registers.FS_BASE]));
        }
    }

    @Override
    public SoftTlb tlb() {
        return nothing;
    }

    @Override
    public long @Nullable [] reach(long address, boolean write, long now, long slack) {
        return null;
    }

    @Override
    public long waited() {
        return 0;
    }

    @Override
    public boolean skipsWatch(int loop) {
        closedLoop = true;
        return true;
    }
}
