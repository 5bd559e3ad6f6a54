package lockstep.check.loops;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.check.pool.Outputs;
import lockstep.check.pool.SequencePool;
import lockstep.check.property.Violation;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.RegisterName;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Names;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Runs one thread alone for a while, to see whether it is in a {@link GrowingLoop}. */
final class LoopProbe implements StepListener {
    /** A loop has settled by the end of this part of the first half. */
    private static final int SETTLING = 4;

    /** So many new decisions after that are no sign of an end: a printed number gains a digit now and then. */
    private static final int STRAY_DECISIONS = 2;

    private static final int FEWEST_ROUNDS = 3;
    private static final int ENOUGH_VALUES = 20;
    private static final int MOST_PLACES = 1000;
    private static final int MOST_CHANGES = 2;

    private final StateSpace space;
    private final State state;
    private final Code code;
    private final GuestThread thread;
    private final Effort effort;
    private final Sums sums;

    /** A hash of each jump with the values that decided it, and of each access with its address. */
    private final LongHashSet decisions = new LongHashSet();

    private final Map<Integer, BackEdge> edges = new TreeMap<>();
    private final Map<Long, Set<Long>> memoryValues = new LinkedHashMap<>();
    private final Map<Integer, Set<Long>> registerValues = new TreeMap<>();
    private int rounds;
    private boolean prints;
    private @Nullable BackEdge loop;

    /** A jump or call back, how often it was taken, and the stack pointer at the first time. */
    private record BackEdge(int from, int to, long stackPointer, int count) {}

    /**
     * How to look.
     *
     * @param half the work of each half: the first finds the loop, and the second what changes in it
     * @param wakes whether a thread that sleeps is woken for no reason, where it could be
     */
    record Effort(long half, boolean wakes) {
        private static final int OVERRUN = 10;
        private static final long LONG_MOVES = 100_000;

        /** Its last move may overrun, but not without bound. */
        long mostWork() {
            return Math.max(OVERRUN * half, LONG_MOVES);
        }
    }

    LoopProbe(StateSpace space, GuestThread thread, Effort effort) {
        this.space = space;
        this.state = space.state;
        this.code = state.code();
        this.thread = thread;
        this.effort = effort;
        this.sums = new Sums(code);
    }

    /** {@code start} is the id of the state as it is now. */
    Optional<GrowingLoop> run(int start) {
        long half = effort.half();
        long stackPointer = thread.context.registers[Registers.RSP];
        int blocks = state.kernel().heap().count();
        SequencePool situations = new SequencePool();
        if (!follow(half / SETTLING, situations)) {
            return Optional.empty();
        }
        int settled = decisions.size();
        edges.clear();
        sums.clear();
        if (!follow(half - half / SETTLING, situations)) {
            return Optional.empty();
        }
        // The outermost loop of the user's.
        Comparator<BackEdge> outwards = Comparator.comparing(
                        (BackEdge edge) -> !code.instructionOf(edge.from()).inLibrary())
                .thenComparingLong(BackEdge::stackPointer)
                .thenComparingInt(edge -> edge.from() - edge.to());
        BackEdge chosen = edges.values().stream()
                .filter(edge -> edge.count() >= FEWEST_ROUNDS)
                .max(outwards)
                .orElse(null);
        boolean isOutermost = edges.values().stream().max(outwards).equals(Optional.ofNullable(chosen));
        loop = chosen;
        if (chosen == null || !follow(half, situations)) {
            return Optional.empty();
        }
        List<String> changes = new ArrayList<>();
        if (thread.context.registers[Registers.RSP] < stackPointer - rounds * (long) Integer.BYTES) {
            changes.add("its stack grows");
        }
        changes.addAll(changingValues(code.instructionOf(chosen.to())));
        changes.addAll(prints ? List.of("its output grows") : List.of());
        changes.addAll(state.kernel().heap().count() > blocks + FEWEST_ROUNDS ? List.of("the heap grows") : List.of());
        return Optional.of(new GrowingLoop(
                start,
                thread.id,
                code.instructionOf(chosen.to()),
                changes.stream().distinct().limit(MOST_CHANGES).toList(),
                isOutermost && decisions.size() <= settled + STRAY_DECISIONS,
                sums.neverRepeated(FEWEST_ROUNDS)));
    }

    /** Whether the thread goes on for more than so many moves, as far as so much work can tell. */
    boolean outlasts(int moves, long work) {
        long end = state.work.done() + work;
        try {
            for (int made = 0; made <= moves; made++) {
                if (!canGoOn() || state.work.done() > end) {
                    return false;
                }
                space.stepper.advance(thread);
            }
        } catch (Violation.Found e) {
            return false;
        }
        return true;
    }

    @Override
    public void before(GuestThread mover) {
        long[] registers = thread.context.registers;
        int start = thread.context.pc;
        Instruction instruction = code.instructionOf(start);
        if (code.op(start).startsInstruction() && instruction.ops().stream().anyMatch(LoopProbe::decides)) {
            long inputs = instruction.spelling().isRiscV() ? 0 : registers[Registers.FLAG_RESULT];
            for (Op op : instruction.ops()) {
                for (int register : new int[] {op.left(), op.right(), op.third()}) {
                    inputs = mix(inputs, register < Registers.FIRST_TEMPORARY ? registers[register] : 0);
                }
            }
            decisions.add(mix(inputs, start));
        }
    }

    @Override
    public void after(GuestThread mover, int op, List<Event.Access> accesses) {
        for (Event.Access access : accesses) {
            decisions.add(mix(access.address(), op));
            if (loop != null
                    && access.isWrite()
                    && (memoryValues.size() < MOST_PLACES || memoryValues.containsKey(access.address()))) {
                note(
                        memoryValues,
                        access.address(),
                        Width.signExtend(access.value(), Math.min(access.size(), Long.BYTES)));
            }
        }
        sums.note(op, thread.context);
        int to = thread.context.pc;
        if (to > op
                || !code.op(to).startsInstruction()
                || code.instructionOf(op).lastOp().opcode() == Opcode.RETURN
                || code.instructionOf(op).inLibrary() != code.instructionOf(to).inLibrary()) {
            return;
        }
        if (loop == null) {
            edges.merge(
                    op,
                    new BackEdge(op, to, thread.context.registers[Registers.RSP], 1),
                    (old, one) -> new BackEdge(op, old.to(), old.stackPointer(), old.count() + 1));
        } else if (loop.from() == op) {
            rounds++;
            for (int register : space.liveness.before(to)) {
                note(registerValues, register, thread.context.registers[register]);
            }
        }
    }

    /** The flags tell nothing of how far apart two floating-point numbers are, so their comparison counts as well. */
    private static boolean decides(Op op) {
        return op.opcode().isBranch()
                || (op.operation() instanceof FloatOperation && op.operation().replacesFlags());
    }

    /** Returns false if the thread ends, waits, goes wrong or comes back to a situation before the work is done. */
    private boolean follow(long work, SequencePool situations) {
        long end = state.work.done() + work;
        try {
            space.listening(this, () -> {
                wakeIfAllowed();
                while (state.work.done() < end
                        && canGoOn()
                        && situations.size() == situations.intern(space.codec.viewOf(thread))) {
                    space.stepper.advance(thread);
                    prints |= space.stepper.step.printed != Outputs.EMPTY;
                    wakeIfAllowed();
                }
            });
        } catch (Violation.Found | OutOfBounds e) {
            return false;
        }
        return state.work.done() >= end;
    }

    private void wakeIfAllowed() {
        Move wakeUp = new Move(Move.Kind.WAKE, thread.id, 0);
        if (effort.wakes() && space.stepper.candidates.spuriousWakeUps().contains(wakeUp)) {
            space.stepper.make(wakeUp);
        }
    }

    private boolean canGoOn() {
        return !state.isOver()
                && state.isAwake(thread)
                && space.stepper
                        .harness
                        .filter(harness -> !harness.hasRoundsLeft(thread))
                        .isEmpty();
    }

    /** Variables first, then registers, and then what lies on a stack. */
    private List<String> changingValues(Instruction head) {
        Names names = state.scenario.program().names();
        List<String> changes = new ArrayList<>();
        List<String> locals = new ArrayList<>();
        memoryValues.forEach((address, values) -> {
            if (address < AddressSpace.HEAP_LIMIT) {
                changes.addAll(trend(names.global(address, 0), values));
            } else {
                locals.addAll(trend("a local variable", values));
            }
        });
        registerValues.keySet().removeIf(register -> register == Registers.RSP || !Registers.holdsData(register));
        registerValues.forEach(
                (register, values) -> changes.addAll(trend(RegisterName.of(register, head.spelling()), values)));
        changes.addAll(locals);
        return changes;
    }

    /** Nothing, unless it has had a new value in nearly every round. */
    private List<String> trend(String name, Set<Long> distinct) {
        List<Long> values = List.copyOf(distinct);
        if (values.size() < Math.max(FEWEST_ROUNDS, Math.min(ENOUGH_VALUES, rounds))) {
            return List.of();
        }
        long rises = IntStream.range(1, values.size())
                .filter(i -> values.get(i) > values.get(i - 1))
                .count();
        return List.of(name + (rises == values.size() - 1 ? " grows" : rises == 0 ? " falls" : " changes"));
    }

    private static <K> void note(Map<K, Set<Long>> values, K place, long value) {
        Set<Long> distinct = values.computeIfAbsent(place, unused -> new LinkedHashSet<>());
        if (distinct.size() < ENOUGH_VALUES) {
            distinct.add(value);
        }
    }

    private static long mix(long hash, long value) {
        return BitMixer.mix64(hash) + value;
    }
}
