package lockstep.check.property;

import java.util.BitSet;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.check.harness.Call;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.RegisterName;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.memory.AddressSpace;
import lockstep.source.Plurals;

/** A routine under test does not return, or harms what its caller relies on. */
final class BrokenConvention extends Property {
    BrokenConvention() {
        super(Violation.CALLING_CONVENTION);
    }

    @Override
    boolean watchesAccesses(Scenario scenario) {
        return scenario.test().isPresent();
    }

    @Override
    void accessed(State state, GuestThread thread, Event.Access access) {
        if (!access.isWrite() || access.address() < AddressSpace.HEAP_LIMIT || !thread.phase.isInCall()) {
            return;
        }
        // The threads of a test have the first stacks, in order.
        int owner = AddressSpace.stackAt(access.address());
        if (owner >= state.firstStackPointers.size()) {
            return;
        }
        Call caller = new Call(state, state.threads.get(owner));
        if (caller.isRealistic()
                && access.overlaps(caller.stackPointer(), (int) (caller.frameEnd() - caller.stackPointer()))) {
            strayed(
                    new Call(state, thread),
                    owner == thread.id
                            ? "wrote over its caller's frame; a routine must lower the stack pointer, and use"
                                    + " only what lies below where that was"
                            : "wrote over the frame of the caller in thread " + owner);
        }
    }

    @Override
    void faulted(State state, GuestThread thread, Fault fault) {
        if (fault.kind() == Fault.Kind.CONVENTION) {
            throw violated("in " + state.nameOfThread(thread.id) + ", "
                    + fault.reason().strip());
        }
    }

    @Override
    void returned(Call call, BitSet changeable) {
        Context context = call.thread().context;
        long distance = context.registers[Registers.RSP] - call.stackPointerAtReturn();
        if (distance != 0) {
            strayed(call, "returned with the stack pointer " + Plurals.count(distance, "byte") + " from where it was");
        }
        for (int register : call.preserved()) {
            if (changeable.get(register) && context.registers[register] != call.valueOf(register)) {
                strayed(
                        call,
                        Violation.clobbered(
                                RegisterName.of(register, call.entry().spelling())));
            }
        }
        if (call.isRealistic() && context.registers[Registers.DIRECTION] != 0) {
            strayed(call, "returned with the direction flag set; clear it with cld");
        }
        if (context.registers[Registers.FLOAT_MODE] != 0) {
            strayed(call, "returned with another rounding mode than its caller's");
        }
        if (call.isRealistic() && context.interruptsAreOff() && !call.takesLock()) {
            strayed(call, "returned with interrupts off, and its caller expects them back as they were");
        }
    }

    @Override
    void strayed(Call call, String deed) {
        throw violated(call.routine().name() + " in thread " + call.thread().id + " " + deed);
    }
}
