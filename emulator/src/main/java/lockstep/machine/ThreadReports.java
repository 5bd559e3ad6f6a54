package lockstep.machine;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import lockstep.bytecode.Fault;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.GuestMemory;

/** Describes threads for the user. */
final class ThreadReports {
    private ThreadReports() {}

    static ThreadReport of(Program program, GuestMemory memory, Task task, Wait wait, Core lastCore) {
        List<Instruction> calls = calls(program, task);
        if (wait instanceof Wait.Futex futex) {
            return new ThreadReport(
                    task.id, ThreadReport.Activity.WAITING_ON_FUTEX, futex.address(), owner(memory, futex), calls);
        }
        ThreadReport.Activity activity =
                lastCore.task() == task ? ThreadReport.Activity.RUNNING : ThreadReport.Activity.READY;
        if (lastCore.isHalted()) {
            activity = ThreadReport.Activity.HALTED;
        } else if (wait instanceof Wait.Parked) {
            activity = ThreadReport.Activity.PARKED;
        } else if (wait instanceof Wait.Sleep) {
            activity = ThreadReport.Activity.SLEEPING;
        } else if (task.watch.stuckIn >= 0) {
            activity = ThreadReport.Activity.SPINNING;
        }
        return new ThreadReport(task.id, activity, task.watch.polledAddress(), OptionalInt.empty(), calls);
    }

    /** The thread's instruction, or if that is the library's, the user's call that led there. */
    static Instruction nearestUserInstruction(Program program, Task task) {
        List<Instruction> calls = calls(program, task);
        return calls.stream().filter(call -> !call.inLibrary()).findFirst().orElse(calls.get(0));
    }

    private static List<Instruction> calls(Program program, Task task) {
        return Arrays.stream(task.context.backtrace())
                .mapToObj(program.code()::instructionOf)
                .toList();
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
