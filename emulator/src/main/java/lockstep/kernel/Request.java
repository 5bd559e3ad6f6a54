package lockstep.kernel;

import java.util.List;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.memory.GuestMemory;

/** One system call: who makes it, and with what. */
final class Request {
    private static final List<Integer> ARGUMENTS =
            List.of(Registers.RDI, Registers.RSI, Registers.RDX, Registers.R10, Registers.R8, Registers.R9);

    final int thread;
    final Host host;
    final GuestMemory memory;

    private final long[] registers;

    Request(int thread, Context context, Host host) {
        this.thread = thread;
        this.host = host;
        this.memory = host.memory();
        this.registers = context.registers;
    }

    long number() {
        return registers[Registers.RAX];
    }

    long argument(int index) {
        return registers[ARGUMENTS.get(index)];
    }

    /** An argument that is an {@code int} in C, whose upper bits may hold anything. */
    int intArgument(int index) {
        return (int) argument(index);
    }

    String stringArgument(int index) {
        return memory.readString(argument(index), Long.MAX_VALUE);
    }

    long threadBlock() {
        return registers[Registers.FS_BASE];
    }
}
