package lockstep.check.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lockstep.check.pool.Outputs;
import lockstep.check.pool.Sequence;
import lockstep.check.pool.SequencePool;
import lockstep.kernel.Kernel;

/**
 * The stored states of one search. Each is a short list of ids: of its memory, its kernel, and each of its threads and
 * stacks. Most steps change one or two of those, and the rest are shared with other states.
 *
 * <p>Any host thread may add a part, so the ids of parts mean nothing. Only one adds states, so theirs are always the
 * same.
 */
public final class StateStore {
    private static final int BYTES_PER_KERNEL = 1500;
    private static final long BYTES_PER_BLOCK = 300;

    /** The texts that have been printed. What a program has printed is no part of its state. */
    public final Outputs outputs = new Outputs();

    final SequencePool states = new SequencePool();
    final SequencePool tables = new SequencePool();
    final SequencePool threads = new SequencePool();
    final int emptyTable = tables.intern(new Sequence());

    private final Map<Object, Integer> kernelIds = new HashMap<>();
    private final Map<Integer, Kernel> kernels = new ConcurrentHashMap<>();
    private long kernelBytes;

    public int stateCount() {
        return states.size();
    }

    /** About how much memory it takes. */
    public long bytes() {
        return states.bytes() + tables.bytes() + threads.bytes() + outputs.bytes() + kernelBytes;
    }

    /** The id of a state that a {@link StateCodec} has saved. A new one gets the next. */
    public int add(long[] saved) {
        return states.intern(saved);
    }

    /** A stored state, as a {@link StateCodec} would save it. */
    public long[] saved(int id) {
        long[] chunk = states.chunkOf(id);
        int start = states.startOf(id);
        return Arrays.copyOfRange(chunk, start, start + (int) chunk[start - 1]);
    }

    Kernel kernel(int id) {
        return requireNonNull(kernels.get(id));
    }

    /** The kernel must not be changed afterwards. */
    synchronized int idOf(Kernel kernel) {
        Integer known = kernelIds.putIfAbsent(kernel.state(), kernels.size());
        if (known != null) {
            return known;
        }
        kernels.put(kernels.size(), kernel);
        kernelBytes += BYTES_PER_KERNEL + kernel.heap().count() * BYTES_PER_BLOCK;
        return kernels.size() - 1;
    }
}
