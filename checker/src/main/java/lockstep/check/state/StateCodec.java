package lockstep.check.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Kernel;
import lockstep.memory.AddressSpace;

/**
 * Turns worlds into numbers and back. A state is a short list of ids: of its memory, its kernel, its output and each of
 * its threads. Most steps change one or two of those, and the rest are shared with other states.
 */
public final class StateCodec {
    private static final int MEMORY = 0;
    private static final int KERNEL_AND_OUTPUT = 1;
    private static final int FIRST_THREAD = 2;
    private static final int FIELD_BITS = 12;
    private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
    private static final int BYTES_PER_KERNEL = 1500;
    private static final long BYTES_PER_BLOCK = 300;
    private static final int BYTES_PER_TEXT = 100;
    private static final List<GuestThread.Phase> PHASES = List.of(GuestThread.Phase.values());

    private final SequencePool states = new SequencePool();
    private final SequencePool memories = new SequencePool();
    private final SequencePool threads = new SequencePool();
    private final Map<Object, Integer> kernelIds = new HashMap<>();
    private final List<Kernel> kernels = new ArrayList<>();
    private final Map<String, Integer> outputIds = new HashMap<>();
    private final List<String> outputs = new ArrayList<>();
    private final LongList vector = new LongList();
    private final LongList part = new LongList();
    private final Reductions reductions;
    private final Liveness liveness;
    private final Interpreter interpreter;
    private final int[] everyRegister;
    private final int[] shownRegisters;
    private long otherBytes;

    public StateCodec(Reductions reductions, Liveness liveness, Interpreter interpreter, BitSet shown) {
        this.reductions = reductions;
        this.liveness = liveness;
        this.interpreter = interpreter;
        this.shownRegisters = Liveness.withoutFlags(shown);
        BitSet all = new BitSet();
        all.set(0, Registers.DISCARD);
        this.everyRegister = Liveness.withoutFlags(all);
    }

    public int stateCount() {
        return states.size();
    }

    /** About how much memory the states take. */
    public long bytes() {
        return states.bytes() + memories.bytes() + threads.bytes() + otherBytes;
    }

    public int encode(State world) {
        return states.intern(vectorOf(world));
    }

    /** The part of a state that one thread can see or change by itself. The list is good until the next call. */
    public LongList viewOf(State world, int thread) {
        LongList ids = vectorOf(world);
        part.clear();
        part.add(thread);
        part.add(ids.get(MEMORY));
        part.add(ids.get(KERNEL_AND_OUTPUT));
        part.add(ids.get(FIRST_THREAD + thread));
        world.strands.forEach(strand -> part.add(strand.reservation));
        return part;
    }

    /** A state to {@link #decode} later. Unlike {@link #encode}, this adds none to the search. */
    public long[] fingerprint(State world) {
        LongList ids = vectorOf(world);
        return IntStream.range(0, ids.size()).mapToLong(ids::get).toArray();
    }

    public void decode(int state, State world) {
        decode(index -> states.get(state, index), states.length(state), world);
    }

    public void decode(long[] fingerprint, State world) {
        decode(index -> fingerprint[index], fingerprint.length, world);
    }

    private void decode(IntToLongFunction ids, int length, State world) {
        int memory = (int) ids.applyAsLong(MEMORY);
        if (world.memory.encoded != memory) {
            world.memory.shared.decode(memories, memory, 0);
            world.memory.encoded = memory;
        }
        world.encodedKernel = (int) (ids.applyAsLong(KERNEL_AND_OUTPUT) >>> Integer.SIZE);
        world.kernel = kernels.get(world.encodedKernel);
        world.memory.space = world.kernel.addressSpace();
        world.output = outputs.get((int) ids.applyAsLong(KERNEL_AND_OUTPUT));
        List<GuestThread> strands = world.strands;
        strands.subList(Math.min(strands.size(), length - FIRST_THREAD), strands.size())
                .clear();
        for (int id = 0; id < length - FIRST_THREAD; id++) {
            if (id == strands.size()) {
                strands.add(new GuestThread(id, new Context(0), world.question.storeBuffer(), new WordTable()));
            }
            int wanted = (int) ids.applyAsLong(FIRST_THREAD + id);
            if (strands.get(id).encoded != wanted) {
                decode(wanted, strands.get(id));
            }
        }
    }

    private LongList vectorOf(State world) {
        if (world.memory.encoded < 0) {
            part.clear();
            world.memory.shared.encode(part, AddressSpace.END);
            world.memory.encoded = memories.intern(part);
        }
        if (world.encodedKernel < 0) {
            world.encodedKernel = intern(
                    world.kernel.state(),
                    world.kernel,
                    kernelIds,
                    kernels,
                    BYTES_PER_KERNEL + world.kernel.heapBlocks() * BYTES_PER_BLOCK);
        }
        int output =
                intern(world.output, world.output, outputIds, outputs, BYTES_PER_TEXT + (long) world.output.length());
        vector.clear();
        vector.add(world.memory.encoded);
        vector.add((long) world.encodedKernel << Integer.SIZE | output);
        for (GuestThread strand : world.strands) {
            vector.add(strand.encoded >= 0 ? strand.encoded : encode(strand));
        }
        return vector;
    }

    private <K, V> int intern(K key, V value, Map<K, Integer> ids, List<V> values, long bytes) {
        Integer id = ids.putIfAbsent(key, values.size());
        if (id != null) {
            return id;
        }
        otherBytes += bytes;
        values.add(value);
        return values.size() - 1;
    }

    /** The strand keeps no id, since its dead registers still hold values, and decoding must clear them. */
    private int encode(GuestThread strand) {
        Context context = strand.context;
        boolean hasEnded = strand.phase == GuestThread.Phase.ENDED;
        boolean hasFlags = strand.phase.runsCode() && interpreter.flagsAreLive(context);
        part.clear();
        part.add(fields(
                PHASES.indexOf(strand.phase),
                hasEnded ? 0 : strand.roundsDone,
                strand.overtaken + 1,
                strand.isInside ? 1 : 0,
                strand.stackNumber));
        part.add((strand.phase.runsCode() ? (long) context.pc << Integer.SIZE : 0) | strand.reservation);
        part.add(fields(hasFlags ? Flags.read(context.registers) : 0, strand.buffer.count()));
        for (int register : registersOf(strand)) {
            part.add(context.registers[register]);
        }
        for (int entry = 0; entry < strand.buffer.count(); entry++) {
            part.add(strand.buffer.address(entry) << Byte.SIZE | strand.buffer.size(entry));
            part.add(strand.buffer.value(entry));
        }
        strand.stack.encode(part, hasEnded ? 0 : AddressSpace.END);
        return threads.intern(part);
    }

    private void decode(int id, GuestThread strand) {
        long header = threads.get(id, 0);
        strand.phase = PHASES.get(field(header, 0));
        strand.roundsDone = field(header, 1);
        strand.overtaken = field(header, 2) - 1;
        strand.isInside = field(header, 3) != 0;
        strand.stackNumber = field(header, 4);
        strand.reservation = threads.get(id, 1) & Integer.MAX_VALUE;
        strand.context.restart((int) (threads.get(id, 1) >>> Integer.SIZE));
        Flags.write(strand.context.registers, field(threads.get(id, 2), 0));
        int at = 3;
        for (int register : registersOf(strand)) {
            strand.context.registers[register] = threads.get(id, at++);
        }
        while (!strand.buffer.isEmpty()) {
            strand.buffer.removeOldest();
        }
        for (int left = field(threads.get(id, 2), 1); left > 0; left--, at += 2) {
            strand.buffer.add(threads.get(id, at) >>> Byte.SIZE, (byte) threads.get(id, at), threads.get(id, at + 1));
        }
        strand.stack.decode(threads, id, at);
        strand.encoded = id;
    }

    private int[] registersOf(GuestThread strand) {
        if (strand.phase == GuestThread.Phase.ENDED) {
            return shownRegisters;
        }
        return strand.phase.runsCode() && reductions.clearsRegisters()
                ? liveness.before(strand.context.pc)
                : everyRegister;
    }

    private static long fields(int... values) {
        long packed = 0;
        for (int i = 0; i < values.length; i++) {
            packed |= (long) values[i] << (i * FIELD_BITS);
        }
        return packed;
    }

    private static int field(long packed, int index) {
        return (int) (packed >>> (index * FIELD_BITS)) & FIELD_MASK;
    }
}
