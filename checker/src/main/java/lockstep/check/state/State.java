package lockstep.check.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.check.scenario.Scenario;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Inspectable;
import lockstep.kernel.Kernel;
import lockstep.kernel.ThreadState;
import lockstep.kernel.Wait;
import lockstep.memory.GuestMemory;
import lockstep.memory.Memory;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One state of a program, which steps change in place. It is the kernel's host: time stands still, and sleeps end at
 * once.
 */
public final class State implements Host, Host.Waits, Inspectable {
    private static final int LINE_BYTES = 64;
    private static final int MOST_OUTPUT_MEBIBYTES = 1;

    /** Copying so many bytes of output takes about as long as an instruction. */
    private static final int BYTES_PER_UNIT = 256;

    public final Scenario question;
    public final StateMemory memory;
    public final List<GuestThread> strands = new ArrayList<>();

    public Kernel kernel;

    /** The kernel's id in a {@link StateCodec}, which then owns it; or -1 if it is this world's own. */
    int encodedKernel = -1;

    public String output = "";

    /** Hears of each store as it becomes visible. */
    public Memory.@Nullable Listener listener;

    /** Which alternative the next choice takes. */
    public int choice;

    /** How many alternatives the choices since it was last set to 1 have had together. */
    public int alternatives = 1;

    /** What the kernel has done, measured in instructions, so that a search can bound that too. */
    public long work;

    private final Console terminal;
    private final boolean echoes;

    /** The search cannot follow the program any further. */
    public static final class OutOfBounds extends RuntimeException {
        private static final long serialVersionUID = 1;

        public OutOfBounds(String reason) {
            super(reason, null, false, false);
        }
    }

    /**
     * Starts a program.
     *
     * @param echoes whether output goes to the terminal, and is no part of the state
     */
    public State(Scenario question, Reductions reductions, Console terminal, boolean echoes) {
        this.question = question;
        this.memory = new StateMemory(question.program(), reductions);
        this.kernel = new Kernel(question.program());
        this.terminal = terminal;
        this.echoes = echoes;
        memory.newStack = new WordTable();
        kernel.launch(question.launch(), this);
        memory.newStack = null;
    }

    public boolean isOver() {
        return kernel.exitStatus().isPresent();
    }

    /** The kernel, ready to be changed. */
    public Kernel ownKernel() {
        if (encodedKernel >= 0) {
            kernel = kernel.copy();
            encodedKernel = -1;
        }
        return kernel;
    }

    public Wait waitOf(GuestThread strand) {
        return kernel.thread(strand.id).map(ThreadState::waitsFor).orElse(Wait.NOTHING);
    }

    /** Whether a thread exists and is not asleep. One with a deadline can always wake. */
    public boolean isAwake(GuestThread strand) {
        if (strand.phase == GuestThread.Phase.ENDED
                || (strand.id > 0 && strands.get(0).phase.keepsOthersWaiting())) {
            return false;
        }
        Wait wait = waitOf(strand);
        return wait instanceof Wait.Futex futex ? futex.hasDeadline() : !(wait instanceof Wait.Parked);
    }

    public boolean runsAlone() {
        return kernel.threads().size() == 1 || strands.get(0).phase.keepsOthersWaiting();
    }

    /** Makes a store visible to all. */
    public void commit(GuestThread by, long address, int size, long value) {
        memory.user = by;
        if (listener != null) {
            listener.changing(address, size);
        }
        memory.write(address, size, value);
        for (GuestThread other : strands) {
            long line = other.reservation / LINE_BYTES;
            if (other != by
                    && other.reservation != 0
                    && (line == address / LINE_BYTES || line == (address + size - 1) / LINE_BYTES)) {
                other.reservation = 0;
                other.touch();
            }
        }
    }

    public void drainOldest(GuestThread strand) {
        StoreBuffer buffer = strand.buffer;
        commit(strand, buffer.address(0), buffer.size(0), buffer.value(0));
        buffer.removeOldest();
        strand.touch();
    }

    /** Drains every buffer, because the program is over, so that a report can read memory. */
    public void settle() {
        for (GuestThread strand : strands) {
            while (!strand.buffer.isEmpty()) {
                drainOldest(strand);
            }
        }
        memory.user = null;
    }

    /** Takes one of so many alternatives. */
    public int choose(int count) {
        int chosen = choice % count;
        choice /= count;
        alternatives *= count;
        return chosen;
    }

    @Override
    public GuestMemory memory() {
        return memory;
    }

    @Override
    public List<Context> firstThreads() {
        return strands.stream()
                .limit(question.launch().threads().orElse(1))
                .map(strand -> strand.context)
                .toList();
    }

    @Override
    public Optional<Context> thread(int id) {
        return strands.stream().skip(id).findFirst().map(strand -> strand.context);
    }

    @Override
    public Console console() {
        return new Console() {
            @Override
            public int inputAt(long position) {
                return terminal.inputAt(position);
            }

            /** A read must not depend on how fast the input comes. */
            @Override
            public boolean hasInputAt(long position) {
                return true;
            }

            @Override
            public void write(boolean toStandardError, String bytes) {
                if (echoes) {
                    terminal.write(toStandardError, bytes);
                } else if (!toStandardError) {
                    if (output.length() + bytes.length() > MOST_OUTPUT_MEBIBYTES << 20) {
                        throw new OutOfBounds("the program prints more than " + MOST_OUTPUT_MEBIBYTES + " MiB");
                    }
                    output += bytes;
                    work += output.length() / BYTES_PER_UNIT;
                }
            }
        };
    }

    @Override
    public long now() {
        return 0;
    }

    @Override
    public void charge(long cycles) {
        work += cycles;
    }

    @Override
    public void start(int thread, Context context) {
        if (thread == Scenario.MAX_THREADS) {
            throw new OutOfBounds("the program starts more than " + Scenario.MAX_THREADS + " threads");
        }
        GuestThread strand = new GuestThread(thread, context, question.storeBuffer(), requireNonNull(memory.newStack));
        strand.stackNumber = kernel.thread(thread).orElseThrow().stack();
        strands.add(strand);
        memory.newStack = new WordTable();
    }

    @Override
    public Optional<Waits> waits() {
        return Optional.of(this);
    }

    @Override
    public void warn(String message) {}

    @Override
    public void wake(int thread) {}

    @Override
    public void setAlarm(int thread, long time) {}

    @Override
    public int chooseWaiter(List<Integer> threads) {
        return threads.get(choose(threads.size()));
    }

    /** Every order is tried, whatever the priorities. */
    @Override
    public void reprioritise(int thread) {}

    @Override
    public void offerCore() {}
}
