package lockstep.machine.rules;

import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.snapshot.Snapshot;

/** One core's {@link ControlRegisters}. */
public final class ControlFile {
    /** In {@code mstatus}: the mode before an interrupt, which is always machine mode. */
    private static final long PREVIOUS_MODE = 3L << 11;

    public long enabled;
    public long handler;
    public long interruptedAddress;
    public long cause;
    public boolean wereOn;

    private long scratch;
    private long trapValue;

    /** Reads any but those that describe the core's time, identity or devices. */
    public long read(int number, Context context) {
        boolean areOn = !context.interruptsAreOff();
        return switch (number) {
            case ControlRegisters.SSTATUS -> areOn ? ControlRegisters.SIE_BIT : 0;
            case ControlRegisters.MSTATUS ->
                PREVIOUS_MODE | (areOn ? ControlRegisters.MIE_BIT : 0) | (wereOn ? ControlRegisters.MPIE_BIT : 0);
            case ControlRegisters.MIE -> enabled;
            case ControlRegisters.MTVEC -> handler;
            case ControlRegisters.MSCRATCH -> scratch;
            case ControlRegisters.MEPC -> interruptedAddress;
            case ControlRegisters.MCAUSE -> cause;
            case ControlRegisters.MTVAL -> trapValue;
            default -> throw new IllegalArgumentException("no control register " + number);
        };
    }

    public void write(int number, long value, Context context) {
        switch (number) {
            case ControlRegisters.SSTATUS -> context.setInterruptsOn((value & ControlRegisters.SIE_BIT) != 0);
            case ControlRegisters.MSTATUS -> {
                context.setInterruptsOn((value & ControlRegisters.MIE_BIT) != 0);
                wereOn = (value & ControlRegisters.MPIE_BIT) != 0;
            }
            case ControlRegisters.MIE -> enabled = value;
            case ControlRegisters.MTVEC -> handler = value;
            case ControlRegisters.MSCRATCH -> scratch = value;
            case ControlRegisters.MEPC -> interruptedAddress = value;
            case ControlRegisters.MCAUSE -> cause = value;
            case ControlRegisters.MTVAL -> trapValue = value;
            // What is pending is up to the devices.
            case ControlRegisters.MIP -> {}
            default -> throw new Fault(Fault.Kind.ILLEGAL_INSTRUCTION, "this control register can only be read");
        }
    }

    /** Whether it is as a core starts. */
    public boolean isBlank() {
        return (enabled | handler | interruptedAddress | cause | scratch | trapValue) == 0 && !wereOn;
    }

    /** Makes it as a core starts. */
    public void clear() {
        enabled = 0;
        handler = 0;
        interruptedAddress = 0;
        cause = 0;
        scratch = 0;
        trapValue = 0;
        wereOn = false;
    }

    public void pass(Snapshot snapshot) {
        enabled = snapshot.pass(enabled);
        handler = snapshot.pass(handler);
        interruptedAddress = snapshot.pass(interruptedAddress);
        cause = snapshot.pass(cause);
        wereOn = snapshot.pass(wereOn);
        scratch = snapshot.pass(scratch);
        trapValue = snapshot.pass(trapValue);
    }
}
