package lockstep.sanitize;

import java.util.Optional;
import java.util.function.Supplier;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.memory.Pages;
import lockstep.provenance.Provenance;

/** Follows values that were never written through a thread's registers. To copy one is no fault; to act on it is. */
final class UndefinedValues {
    private static final long LOW_HALF = 0xffff_ffffL;

    private final Environment environment;
    private final Optional<Provenance> provenance;
    private final MemoryRules memory;
    private final Findings findings;
    private final Propagation propagation = new Propagation();
    private final Reconvergence reconvergence;
    private final Origins origins = new Origins();

    UndefinedValues(
            Code code,
            Environment environment,
            Optional<Provenance> provenance,
            Findings findings,
            MemoryRules memory) {
        this.environment = environment;
        this.provenance = provenance;
        this.memory = memory;
        this.findings = findings;
        this.reconvergence = new Reconvergence(code, this::imagineLoad);
    }

    /** A thread that has something undefined is at an operation. */
    void before(Context context, Op op) {
        switch (op.opcode().kind()) {
            case ARITHMETIC -> {
                if (op.operation().canFault() && op.width().fit(context.shadow.get(op.right())) != 0) {
                    throw undefined(op.right(), "decides a division");
                }
                if (provenance.isPresent()) {
                    origins.computes(environment.thread(), op, context.shadow);
                }
                propagation.apply(op, context.registers, context.shadow);
            }
            case MEMORY -> requireAddress(context, op, "decides an address");
            case CONTROL -> {
                requireAddress(context, op, "decides a jump");
                if (Reconvergence.isOpen(context, op) && !reconvergence.allWaysMeet(context)) {
                    throw undefined(
                            context.shadow.get(op.third()) != 0 ? op.third() : Registers.FLAG_RESULT,
                            "decides a branch");
                }
            }
            case SYSTEM -> {}
        }
    }

    /** Every address fits in 32 bits, and what an int leaves above them is nobody's business. */
    void requireArgument(Context context, int register, String use) {
        if ((context.shadow.get(register) & LOW_HALF) != 0) {
            throw undefined(register, use);
        }
    }

    /** The kernel has read some memory. */
    void requireDefined(Context context, long address, int size, String use) {
        if (memory.load(context, address, size) != 0) {
            throw findings.undefined(
                    provenance.map(known -> originAt(known, address, size).get()), use);
        }
    }

    void loaded(Context context, Op op, long address, int size) {
        noteLoaded(context, op, address, size, memory.load(context, address, size));
    }

    void noteLoaded(Context context, Op op, long address, int size, long undefined) {
        context.shadow.set(op.target(), op.width().fit(undefined));
        if (undefined != 0 && provenance.isPresent()) {
            int skipped = Long.numberOfTrailingZeros(undefined) / Byte.SIZE;
            origins.loaded(
                    environment.thread(), op.target(), originAt(provenance.get(), address + skipped, size - skipped));
        }
    }

    void stored(Context context, Op op, long address, int size) {
        long undefined = context.shadow.get(op.third()) & Pages.mask(size);
        memory.storeOrDefer(address, size, undefined);
        if (undefined != 0 && provenance.isPresent()) {
            origins.stored(
                    environment.thread(), op.third(), address + Long.numberOfTrailingZeros(undefined) / Byte.SIZE);
        }
    }

    /** Makes some memory as if it had never been written. */
    void reset(long from, long to) {
        environment.shadow().reset(from, to);
        origins.forget(from, to);
    }

    private Supplier<String> originAt(Provenance known, long address, int size) {
        return origins.ofAddress(address).orElseGet(() -> findings.originAt(known, address, size));
    }

    private void requireAddress(Context context, Op op, String use) {
        if ((context.shadow.get(op.left()) | context.shadow.get(op.right())) != 0) {
            throw undefined(context.shadow.get(op.left()) != 0 ? op.left() : op.right(), use);
        }
    }

    private boolean imagineLoad(Context imagined, Op op) {
        long address = op.address(imagined.registers);
        int size = op.width().bytes();
        if ((imagined.shadow.get(op.left()) | imagined.shadow.get(op.right())) != 0) {
            return false;
        }
        try {
            imagined.registers[op.target()] = op.width().fit(environment.peek(address, size));
            imagined.shadow.set(op.target(), op.width().fit(memory.load(imagined, address, size)));
            return true;
        } catch (Fault e) {
            return false;
        }
    }

    private Fault undefined(int register, String use) {
        return findings.undefined(
                origins.ofRegister(environment.thread(), register).map(Supplier::get), use);
    }
}
