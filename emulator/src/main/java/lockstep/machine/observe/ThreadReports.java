package lockstep.machine.observe;

import java.util.AbstractList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.GuestMemory;

/** Describes threads for the user. */
public final class ThreadReports {
    private ThreadReports() {}

    /** Describes a thread that has a core whenever it can run. {@code polled} is what it spins on, if it does. */
    public static ThreadReport of(
            Program program, GuestMemory memory, int thread, Context context, Wait wait, OptionalLong polled) {
        List<Instruction> calls = calls(program, context);
        if (wait instanceof Wait.Futex futex) {
            return new ThreadReport(
                    thread, ThreadReport.Activity.WAITING_ON_FUTEX, futex.address(), owner(memory, futex), calls);
        }
        ThreadReport.Activity activity =
                polled.isPresent() ? ThreadReport.Activity.SPINNING : ThreadReport.Activity.RUNNING;
        if (wait instanceof Wait.Parked) {
            activity = ThreadReport.Activity.PARKED;
        } else if (wait instanceof Wait.Sleep) {
            activity = ThreadReport.Activity.SLEEPING;
        }
        return new ThreadReport(thread, activity, polled.orElse(0), OptionalInt.empty(), calls);
    }

    /** A recursion may be a million calls deep, and most reports look only at the first few. */
    private static List<Instruction> calls(Program program, Context context) {
        int[] backtrace = context.backtrace();
        return new AbstractList<>() {
            @Override
            public Instruction get(int level) {
                return program.code().instructionOf(backtrace[level]);
            }

            @Override
            public int size() {
                return backtrace.length;
            }
        };
    }

    private static OptionalInt owner(GuestMemory memory, Wait.Futex futex) {
        try {
            int id = futex.ownerAddress() == 0 ? 0 : (int) memory.read(futex.ownerAddress(), Integer.BYTES);
            return id > 0 ? OptionalInt.of(id - 1) : OptionalInt.empty();
        } catch (Fault e) {
            // The address came from the guest, and is only a hint.
            return OptionalInt.empty();
        }
    }
}
