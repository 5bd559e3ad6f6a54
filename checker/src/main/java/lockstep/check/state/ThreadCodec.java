package lockstep.check.state;

import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;
import lockstep.check.counts.UnknownFlags;
import lockstep.check.dead.LiveRegisters;
import lockstep.check.pool.Sequence;
import lockstep.check.pool.SequencePool;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import lockstep.link.FloatUse;

/** Turns a thread into a number and back. Threads that differ only in registers that will not be read get the same. */
final class ThreadCodec {
    private static final int FIELD_BITS = 12;
    private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;

    private static final List<GuestThread.Phase> PHASES = List.of(GuestThread.Phase.values());

    private static final List<GuestThread.DataUse> DATA_USES = List.of(GuestThread.DataUse.values());

    private final State state;
    private final Liveness liveness;
    private final Interpreter interpreter;
    private final SequencePool pool;
    private final Sequence part = new Sequence();
    private final int[] everyRegister;
    private final int[] shownRegisters;
    private final LiveRegisters live;

    /** What a thread of a test keeps from one call to the next. */
    private final int[] lastingRegisters = {Registers.FS_BASE, Registers.GS_BASE, Registers.INTERRUPTS_OFF};

    ThreadCodec(State state, Liveness liveness, Interpreter interpreter, BitSet shown) {
        this.state = state;
        this.pool = state.store.threads;
        this.liveness = liveness;
        this.interpreter = interpreter;
        this.shownRegisters = Liveness.withoutFlags(shown);
        BitSet all = new FloatUse(state.code()).registers().get(0, Registers.DISCARD);
        all.or(shown);
        this.everyRegister = Liveness.withoutFlags(all);
        this.live = new LiveRegisters(state.code(), liveness, state.reductions.dead);
    }

    /** The thread keeps no id, since its dead registers still hold values, and decoding must clear them. */
    @SuppressWarnings("EnumOrdinal") // ids never outlive the search
    int encode(GuestThread thread) {
        if (thread.encoded >= 0) {
            return thread.encoded;
        }
        Context context = thread.context;
        boolean lives = thread.phase != GuestThread.Phase.ENDED;
        boolean hasFlags = thread.phase.runsCode() && interpreter.flagsAreLive(context);
        part.clear();
        part.add(fields(
                thread.phase.ordinal(), lives ? thread.roundsDone : 0, thread.overtaken + 1, lives ? thread.stack : 0));
        part.add((thread.phase.runsCode() ? (long) context.pc << Integer.SIZE : 0)
                | state.reservations.addressOf(thread.id));
        part.add(thread.phase.runsCode() && state.scenario.sanitizer().looksForAny() ? context.lentAbove : 0);
        part.add(fields(
                hasFlags ? Flags.read(context.registers) | UnknownFlags.in(context.registers) : 0,
                thread.buffer.count(),
                thread.hart + 1,
                thread.routine << 1 | (thread.isOffCore ? 1 : 0)));
        for (int register : registersOf(thread)) {
            part.add(context.registers[register]);
        }
        for (int entry = 0; entry < thread.buffer.count(); entry++) {
            part.add(thread.buffer.address(entry) << Short.SIZE
                    | thread.buffer.marks(entry) << Byte.SIZE
                    | thread.buffer.size(entry));
            part.add(thread.buffer.value(entry));
        }
        if (state.scenario.isWeak()) {
            boolean reserves = state.reservations.addressOf(thread.id) != 0;
            part.add(fields(
                    thread.dataUse.ordinal(),
                    reserves ? thread.reservedBytes : 0,
                    reserves && thread.hasLostLine ? 1 : 0,
                    thread.version));
            thread.window.encode(part);
            thread.unfenced.encode(part);
        }
        if (state.scenario.isBare()) {
            part.add(thread.isHalted ? 1 : 0);
            LongStream.of(thread.control.values()).forEach(part::add);
        } else if (state.scenario.honoursPriorities()) {
            part.add((long) thread.passedOver << 1 | (thread.isNapping ? 1 : 0));
        }
        if (lives) {
            ShadowCodec.encode(context, registersOf(thread), hasFlags, part);
        }
        state.work.addWords(2L * part.length);
        return pool.intern(part);
    }

    void decode(int id, GuestThread thread) {
        if (thread.encoded == id) {
            return;
        }
        long[] chunk = pool.chunkOf(id);
        int at = pool.startOf(id);
        long books = chunk[at++];
        thread.phase = PHASES.get(field(books, 0));
        thread.roundsDone = field(books, 1);
        thread.overtaken = field(books, 2) - 1;
        thread.stack = field(books, 3);
        long place = chunk[at++];
        thread.context.restart((int) (place >>> Integer.SIZE));
        state.reservations.drop(thread.id);
        if ((place & Integer.MAX_VALUE) != 0) {
            state.reservations.reserve(thread.id, place & Integer.MAX_VALUE);
        }
        thread.context.lentAbove = chunk[at++];
        long core = chunk[at++];
        Flags.write(thread.context.registers, field(core, 0));
        UnknownFlags.set(thread.context.registers, field(core, 0));
        thread.hart = field(core, 2) - 1;
        thread.isOffCore = (field(core, 3) & 1) != 0;
        thread.routine = field(core, 3) >> 1;

        if (state.reductions.dead.isOn() && thread.phase.runsCode()) {
            live.markDead(thread.context);
        }
        for (int register : registersOf(thread)) {
            thread.context.registers[register] = chunk[at++];
        }
        while (!thread.buffer.isEmpty()) {
            thread.buffer.removeOldest();
        }
        for (int left = field(core, 1); left > 0; left--, at += 2) {
            thread.buffer.add(chunk[at] >>> Short.SIZE, (byte) chunk[at], chunk[at + 1]);
            thread.buffer.setMarks(thread.buffer.count() - 1, (byte) (chunk[at] >>> Byte.SIZE));
        }
        if (state.scenario.isWeak()) {
            at = decodeWeakParts(LongBuffer.wrap(chunk).position(at), thread);
        }
        if (state.scenario.isBare()) {
            LongBuffer in = LongBuffer.wrap(chunk).position(at);
            thread.isHalted = in.get() != 0;
            thread.control.exchange(old -> in.get());
            at = in.position();
        } else if (state.scenario.honoursPriorities()) {
            thread.isNapping = (chunk[at] & 1) != 0;
            thread.passedOver = (int) (chunk[at++] >> 1);
        }
        int start = pool.startOf(id);
        ShadowCodec.decode(chunk, at, start + (int) chunk[start - 1], thread.context);
        thread.encoded = id;
    }

    /** Returns where they end. */
    private static int decodeWeakParts(LongBuffer in, GuestThread thread) {
        long data = in.get();
        thread.dataUse = DATA_USES.get(field(data, 0));
        thread.reservedBytes = field(data, 1);
        thread.hasLostLine = field(data, 2) != 0;
        thread.version = (int) (data >>> (3 * FIELD_BITS));
        thread.window.decode(in::get);
        thread.unfenced.decode(in::get);
        return in.position();
    }

    private int[] registersOf(GuestThread thread) {
        if (!thread.phase.runsCode()) {
            return thread.phase == GuestThread.Phase.ENDED ? shownRegisters : lastingRegisters;
        }
        if (state.reductions.dead.isOn()) {
            return live.before(thread.context.pc);
        }
        return state.reductions.clearsRegisters() ? liveness.before(thread.context.pc) : everyRegister;
    }

    private static long fields(long first, long second, long third, long fourth) {
        return ((fourth << FIELD_BITS | third) << FIELD_BITS | second) << FIELD_BITS | first;
    }

    private static int field(long packed, int index) {
        return (int) (packed >>> (index * FIELD_BITS)) & FIELD_MASK;
    }
}
