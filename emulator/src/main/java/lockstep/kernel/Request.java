package lockstep.kernel;

import java.util.Optional;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Fault;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.cpu.Context;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Rounding;
import lockstep.kernel.text.VariadicArguments;
import lockstep.link.Confinement;
import lockstep.link.FloatUse;
import lockstep.link.Layout;
import lockstep.memory.AddressSpace;
import lockstep.memory.ConfinedMemory;
import lockstep.memory.GuestMemory;
import lockstep.object.Spelling;

/** One system call: who makes it, and with what. */
final class Request implements VariadicArguments.Caller {
    final int thread;

    /** The index of the operation that makes it. */
    final int op;

    final Host host;
    final GuestMemory memory;
    final CallingConvention convention;

    private final long[] registers;
    private final AddressSpace space;

    /** It ends the call with {@code EFAULT}. */
    static final class BadAddress extends RuntimeException {
        private static final long serialVersionUID = 1;

        BadAddress() {
            super(null, null, false, false);
        }
    }

    Request(int thread, Context context, CallingConvention convention, Host host, AddressSpace space) {
        this.space = space;
        this.thread = thread;
        this.op = context.pc;
        this.host = host;
        Confinement confinement = space.program().code().confinement();
        this.memory = confinement == null ? host.memory() : new ConfinedMemory(host.memory(), confinement, op);
        this.convention = convention;
        this.registers = context.registers;
    }

    boolean isRiscV() {
        return convention.isRiscV();
    }

    long number() {
        host.uses(convention.numberRegister());
        return convention.number(registers);
    }

    long argument(int index) {
        host.uses(convention.arguments().get(index));
        return convention.argument(registers, index);
    }

    /** An argument that is an {@code int} in C, whose upper bits may hold anything. */
    int intArgument(int index) {
        return (int) argument(index);
    }

    /** One of the pointers and {@code long}s that a structure consists of. */
    long readField(long structure, int index) {
        int bytes = convention.wordBytes();
        return Width.signed(bytes * Byte.SIZE).fit(memory.read(structure + (long) index * bytes, bytes));
    }

    /** Fills in such a structure, or ends the call with {@code EFAULT}. */
    void writeFields(long structure, long... values) {
        int bytes = convention.wordBytes();
        require(structure, (long) values.length * bytes, true);
        for (int index = 0; index < values.length; index++) {
            memory.write(structure + (long) index * bytes, bytes, values[index]);
        }
    }

    String stringArgument(int index) {
        return memory.readString(argument(index), Long.MAX_VALUE);
    }

    /** Ends the call with {@code EFAULT} unless all of some bytes can be used. */
    void require(long address, long bytes, boolean write) {
        if (usable(address, bytes, write) < bytes) {
            throw new BadAddress();
        }
    }

    /**
     * How many of some bytes can be used, up to the first that cannot. Linux says no more than {@code EFAULT} of that
     * one, and few programs look, so the user is told why.
     */
    long usable(long address, long bytes, boolean write) {
        for (long done = 0; done < bytes; done += Layout.PAGE_BYTES - ((address + done) & (Layout.PAGE_BYTES - 1))) {
            Optional<Fault> refusal = space.refusal(address + done, write);
            if (refusal.isPresent()) {
                host.warnOfBadAddress("this system call meets a bad address (EFAULT): "
                        + refusal.get().getMessage());
                return done;
            }
        }
        return bytes;
    }

    /** Whether a test's subject may have asked for it, which must leave what belongs to the whole program alone. */
    boolean isConfined() {
        Confinement confinement = space.program().code().confinement();
        return confinement != null && confinement.terms().mustReturn() && !confinement.isOfDriver(op);
    }

    /** Puts a second result in RISC-V's a1, and returns the first. */
    long resultPair(long first, long second) {
        registers[Registers.RSI] = second;
        return first;
    }

    @Override
    public long floatArgument(int index) {
        host.uses(Registers.vector(index));
        return registers[Registers.vector(index)];
    }

    /** Puts a result in RISC-V's fa0, and returns what leaves a0 as it is. */
    long floatResult(Precision precision, long bits) {
        registers[Registers.vector(0)] = precision == Precision.SINGLE ? FloatControl.BOX | bits : bits;
        return noResult();
    }

    long noResult() {
        return registers[Registers.RDI];
    }

    @Override
    public Rounding rounding() {
        return FloatControl.roundingOf(registers[Registers.FLOAT_MODE]);
    }

    /** Gives a new thread this one's rounding mode and sticky flags. */
    void bequeathFloatingPoint(Context heir) {
        heir.registers[Registers.FLOAT_MODE] = registers[Registers.FLOAT_MODE];
        heir.registers[Registers.FLOAT_FLAGS] = registers[Registers.FLOAT_FLAGS];
    }

    @Override
    public Spelling spellingAt(long returnAddress) {
        return FloatUse.spellingOfCaller(space.program().code(), returnAddress);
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
