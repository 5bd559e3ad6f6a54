package lockstep.check.harness;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;
import lockstep.check.contract.Contract;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.kernel.Loader;
import lockstep.link.Code;
import lockstep.memory.AddressSpace;
import lockstep.object.Spelling;

/** Calls a primitive's routines for each thread: first, in one thread, the init; then whichever its contract allows. */
public final class Harness {
    private static final List<Integer> ARGUMENTS = List.of(Registers.RDI, Registers.RSI, Registers.RDX);

    public final Contract contract;

    /** It is there under a weak model. No other could let a holder miss what the last one wrote. */
    public final Optional<ProtectedData> data;

    private final State state;
    private final PrimitiveTest test;

    /** The registers at the start of each call, but for its arguments, worked out when first needed. */
    private final Map<Integer, long[]> starts = new HashMap<>();

    /** Takes over the threads of a state in which the program has just been launched. */
    public Harness(State state) {
        this.state = state;
        this.test = state.scenario.test().orElseThrow();
        this.contract = Contract.of(state).orElseThrow();
        this.data = state.scenario.isWeak() ? Optional.of(new ProtectedData(state, contract)) : Optional.empty();
        for (GuestThread thread : state.threads) {
            thread.phase = thread.id == 0 && test.init().isPresent()
                    ? GuestThread.Phase.BEFORE_INIT
                    : GuestThread.Phase.OUTSIDE;
            thread.context.pc = 0;
        }
    }

    /** The registers that a caller relies on afterwards, and that some instruction changes. */
    public static BitSet watchedRegisters(Code code) {
        BitSet watched = new BitSet();
        Stream.of(code.ops()).forEach(op -> watched.set(op.target()));
        BitSet reliedOn = new BitSet();
        Registers.PRESERVED.forEach(reliedOn::set);
        if (code.hasI386()) {
            Registers.I386_SAVED.forEach(reliedOn::set);
        }
        reliedOn.set(Registers.DIRECTION);
        reliedOn.set(Registers.FLOAT_MODE);
        reliedOn.set(Registers.GS_BASE);
        watched.and(reliedOn);
        return watched;
    }

    public boolean hasRoundsLeft(GuestThread thread) {
        return thread.phase != GuestThread.Phase.OUTSIDE || thread.roundsDone < test.rounds();
    }

    /** Whether the threads that are in calls may stay there for ever. */
    public boolean mayStall() {
        return contract.mayStall();
    }

    /** Whether the books would note that a thread has begun to wait. */
    public boolean watchesForWaiting(GuestThread thread) {
        return thread.phase == GuestThread.Phase.CALLING
                && test.fairTo().orElse(-1) == thread.routine
                && thread.overtaken == GuestThread.NOT_WAITING;
    }

    /**
     * Starts the thread's next routine, and returns that in words. {@code choose} takes one of so many alternatives.
     */
    public String call(GuestThread thread, IntUnaryOperator choose) {
        Call call = new Call(state, thread);
        if (thread.phase == GuestThread.Phase.BEFORE_INIT) {
            thread.phase = GuestThread.Phase.INITIALISING;
            OptionalLong value = contract.start(choose.applyAsInt(contract.starts()));
            // POSIX puts an attribute before the value, and the library ignores that.
            int times = value.isEmpty() ? 0 : call.routine().inLibrary() && test.primitive() != Primitive.LOCK ? 2 : 1;
            enter(
                    call,
                    Stream.concat(
                                    Stream.of(test.memory()),
                                    Stream.generate(value::getAsLong).limit(times))
                            .toList());
            return "calls " + call.routine().name() + (contract.starts() > 1 ? " with " + value.orElseThrow() : "");
        }
        List<Integer> choices = contract.choices(thread);
        thread.routine = choices.get(choose.applyAsInt(choices.size()));
        thread.phase = GuestThread.Phase.CALLING;
        enter(call, contract.called(thread));
        data.ifPresent(present -> present.called(thread));
        return "calls " + call.routine().name();
    }

    /** The thread's routine has returned. The caller goes on to use the stack below its frame for other things. */
    public void returned(Call call) {
        GuestThread thread = call.thread();
        if (call.isRealistic()) {
            thread.buffer.discard(AddressSpace.stackBottom(thread.stack), call.stackPointer());
            state.memory.resetStack(thread.stack, call.stackPointer());
            state.environment.shadow().reset(AddressSpace.stackBottom(thread.stack), call.stackPointer());
        }
        boolean holds = !call.isInit() && contract.isHeldAfter(thread.routine);
        thread.roundsDone += holds || call.isInit() ? 0 : 1;
        thread.routine = holds ? thread.routine : 0;
        thread.phase = holds ? GuestThread.Phase.HOLDING : GuestThread.Phase.OUTSIDE;
        thread.context.pc = 0;
        thread.dataUse = GuestThread.DataUse.NONE;
        state.reservations.drop(thread.id);
    }

    private void enter(Call call, List<Long> arguments) {
        Context context = call.thread().context;
        long[] registers = context.registers;
        long base = registers[Registers.GS_BASE];
        long interruptsOff = registers[Registers.INTERRUPTS_OFF];
        long[] start = starts.computeIfAbsent(call.number(), unused -> registersAt(call));
        context.restart(state.code().indexOf(call.entry().address()));
        System.arraycopy(start, 0, registers, 0, start.length);
        for (int i = 0; i < arguments.size(); i++) {
            registers[ARGUMENTS.get(i)] = arguments.get(i);
        }
        registers[Registers.GS_BASE] = base;
        registers[Registers.INTERRUPTS_OFF] = interruptsOff;
        Loader.giveReturnAddress(context, state.code(), state.memory);
        if (call.entry().spelling() == Spelling.I386) {
            ARGUMENTS.forEach(register -> registers[register] = start[register]);
        }
        for (long pushed = registers[Registers.RSP] & -Long.BYTES;
                pushed < call.stackPointer() && state.scenario.sanitizer().looksForAny();
                pushed += Long.BYTES) {
            state.environment.shadow().set(pushed, 0);
        }
    }

    private long[] registersAt(Call call) {
        long[] registers = new long[Registers.COUNT];
        for (int register = Registers.RA; register < Registers.FIRST_TEMPORARY; register++) {
            registers[register] = Registers.holdsData(register) ? call.valueOf(register) : 0;
        }
        Flags.write(registers, test.leftovers().flags());
        registers[Registers.FS_BASE] = call.thread().context.registers[Registers.FS_BASE];
        registers[Registers.RSP] = call.stackPointer();
        return registers;
    }
}
