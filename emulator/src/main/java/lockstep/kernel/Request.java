package lockstep.kernel;

import java.util.List;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.link.Confinement;
import lockstep.memory.ConfinedMemory;
import lockstep.memory.GuestMemory;

/** One system call: who makes it, and with what. */
final class Request {
    private static final List<Integer> X86_ARGUMENTS =
            List.of(Registers.RDI, Registers.RSI, Registers.RDX, Registers.R10, Registers.R8, Registers.R9);

    final int thread;

    /** The index of the operation that makes it. */
    final int op;

    final Host host;
    final GuestMemory memory;
    final CallingConvention convention;

    private final long[] registers;

    Request(int thread, Context context, CallingConvention convention, Host host, Code code) {
        this.thread = thread;
        this.op = context.pc;
        this.host = host;
        Confinement confinement = code.confinement();
        this.memory = confinement == null ? host.memory() : new ConfinedMemory(host.memory(), confinement, op);
        this.convention = convention;
        this.registers = context.registers;
    }

    boolean isRiscV() {
        return convention != CallingConvention.X86;
    }

    long number() {
        int register = numberRegister(convention);
        host.uses(register);
        return registers[register];
    }

    static int numberRegister(CallingConvention convention) {
        return convention == CallingConvention.X86 ? Registers.RAX : Registers.A7;
    }

    long argument(int index) {
        int register = isRiscV() ? Registers.RDI + index : X86_ARGUMENTS.get(index);
        host.uses(register);
        return registers[register];
    }

    /** An argument that is an {@code int} in C, whose upper bits may hold anything. */
    int intArgument(int index) {
        return (int) argument(index);
    }

    String stringArgument(int index) {
        return memory.readString(argument(index), Long.MAX_VALUE);
    }

    /** Puts a second result in RISC-V's a1, and returns the first. */
    long resultPair(long first, long second) {
        registers[Registers.RSI] = second;
        return first;
    }

    long threadBlock() {
        return registers[Registers.FS_BASE];
    }

    /** The scheduler, which the call cannot do without. */
    Host.Waits waits() {
        return host.waits()
                .orElseThrow(() -> new Fault(
                        Fault.Kind.ILLEGAL_INSTRUCTION,
                        "threads and sleeping need the built-in scheduler, and --bare has none"));
    }

    void requireScheduler() {
        waits();
    }
}
