package lockstep.check.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Registers;
import lockstep.check.board.Halts;
import lockstep.check.board.SearchBoard;
import lockstep.check.harness.Harness;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.link.Code;
import lockstep.machine.board.Board;
import lockstep.object.Role;
import org.jspecify.annotations.Nullable;

/** Tells which moves could come next in a state. */
public final class Candidates {
    private final State state;
    private final Code code;
    private final Cores cores;
    private final Contracts contracts;
    private final Optional<Harness> harness;
    private final @Nullable SearchBoard board;

    /** As in {@link Visibility#buffersStores}. */
    boolean reorders = true;

    Candidates(State state, Cores cores, Contracts contracts, Optional<Harness> harness, @Nullable SearchBoard board) {
        this.board = board;
        this.state = state;
        this.code = state.code();
        this.cores = cores;
        this.contracts = contracts;
        this.harness = harness;
    }

    /** The moves that may be possible. A run may still find that it must wait for its store buffer. */
    public List<Move> moves() {
        List<Move> moves = new ArrayList<>();
        boolean isCoreFree = cores.isAnyFree();
        for (GuestThread thread : state.threads) {
            if (isCoreFree ? state.isAwake(thread) && cores.isUrgentEnough(thread) : cores.isHeldBy(thread)) {
                if (harness.isEmpty() || harness.get().hasRoundsLeft(thread)) {
                    moves.add(Move.run(thread.id));
                }
                if (thread.buffer.isEmpty() && mayRetire(thread)) {
                    moves.add(new Move(Move.Kind.RETIRE, thread.id, 0));
                }
            }
            if (!thread.buffer.isEmpty()) {
                moves.add(Move.drain(thread.id));
            }
        }
        return moves;
    }

    /** The moves that a weak model may allow besides. None ever has to be made. */
    public List<Move> reorderings() {
        if (!state.scenario.isWeak() || !reorders) {
            return List.of();
        }
        Reductions.Reorderings allowed = state.reductions.reorderings();
        List<Move> reorderings = new ArrayList<>();
        for (Move move : moves()) {
            GuestThread thread = state.threads.get(move.thread());
            boolean runsAhead = allowed == Reductions.Reorderings.ALL
                    || (allowed == Reductions.Reorderings.ONE_EARLY && thread.window.isEmpty());
            if (move.kind() == Move.Kind.RUN && runsAhead && !state.runsAlone()) {
                reorderings.add(new Move(Move.Kind.AHEAD, thread.id, 0));
            } else if (move.kind() == Move.Kind.DRAIN
                    && thread.buffer.count() > 1
                    && allowed != Reductions.Reorderings.ONE_EARLY) {
                reorderings.add(new Move(Move.Kind.OVERTAKE, thread.id, 0));
            }
        }
        return reorderings;
    }

    /**
     * The interrupts that may be possible, each at the first place in its core's run. None is among the {@link #moves}.
     */
    public List<Move> interrupts() {
        if (board == null) {
            return List.of();
        }
        List<Move> moves = new ArrayList<>();
        for (GuestThread core : state.threads) {
            for (Board.Source source : Board.Source.values()) {
                if (core.phase.runsCode() && board.isArmed(core, source)) {
                    moves.add(Move.interrupt(
                            core.id, source, core.isHalted && core.context.interruptsAreOff() ? Move.WAKE_UP : 0));
                }
            }
        }
        return moves;
    }

    /** Whether a bare machine has come to a stop: every core has ended or halted, and nothing can wake one. */
    public boolean isAtRest() {
        return board != null && moves().isEmpty() && state.threads.stream().noneMatch(board::couldWake);
    }

    /** The same, and none of them was waiting for anything. */
    public boolean hasFinished() {
        return isAtRest() && state.threads.stream().noneMatch(this::waitsAtHalt);
    }

    public boolean waitsAtHalt(GuestThread core) {
        return board != null && core.isHalted && Halts.waits(code, core.context.pc, board.listens(core));
    }

    /** The wake-ups that could come for no reason. None is ever sure to, so none is among the {@link #moves}. */
    public List<Move> spuriousWakeUps() {
        List<Move> moves = new ArrayList<>(0);
        for (long rest = state.scenario.wakesSpuriously() ? state.onFutexes() : 0; rest != 0; rest &= rest - 1) {
            GuestThread thread = state.threads.get(Long.numberOfTrailingZeros(rest));
            int place = thread.context.pc;
            // Any other indivisible routine would only go back to sleep.
            if (!contracts.covers(place)
                    || !state.reductions.trustsContractsOn(thread.context.registers[Registers.RDI])
                    || code.instructionOf(place).has(Role.SPURIOUS)) {
                moves.add(new Move(Move.Kind.WAKE, thread.id, 0));
            }
        }
        return moves;
    }

    /** Whether a thread of a test may make no more calls. */
    public boolean mayRetire(GuestThread thread) {
        return !thread.phase.runsCode() && harness.orElseThrow().contract.mayRetire(thread);
    }

    /** A bit for each thread that is between rounds, and could retire now. */
    public long freeToRetire() {
        long free = 0;
        for (GuestThread thread : state.threads) {
            boolean isFree = thread.phase == GuestThread.Phase.OUTSIDE
                    && thread.buffer.isEmpty()
                    && state.isAwake(thread)
                    && mayRetire(thread);
            free |= isFree ? 1L << thread.id : 0;
        }
        return free;
    }

    /** Whether a test would be over if some threads retired. */
    public boolean wouldEndWithout(long threads) {
        for (int id = 0; id < state.firstStackPointers.size(); id++) {
            if ((threads >>> id & 1) == 0 && state.threads.get(id).phase != GuestThread.Phase.ENDED) {
                return false;
            }
        }
        return true;
    }

    /** Whether no thread can move, though one should. */
    public boolean isDeadlocked() {
        return !state.isOver()
                && (board == null
                        ? moves().isEmpty() && harness.filter(Harness::mayStall).isEmpty()
                        : isAtRest() && !hasFinished());
    }

    /** The threads that lack only a core, where every thread that has one is between instructions. */
    public List<GuestThread> keptFromCores() {
        boolean isMidway = state.threads.stream()
                .anyMatch(thread ->
                        cores.isHeldBy(thread) && !code.op(thread.context.pc).startsInstruction());
        return cores.isAnyFree() || isMidway
                ? List.of()
                : state.threads.stream()
                        .filter(thread -> state.isAwake(thread) && !cores.isHeldBy(thread) && thread.phase.runsCode())
                        .toList();
    }
}
