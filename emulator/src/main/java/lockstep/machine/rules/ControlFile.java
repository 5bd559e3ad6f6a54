package lockstep.machine.rules;

import java.util.PrimitiveIterator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.object.Section;
import lockstep.snapshot.Snapshot;

/** One core's {@link ControlRegisters}. */
public final class ControlFile {
    /** In {@code mstatus}: the mode before an interrupt, which is always machine mode. */
    private static final long PREVIOUS_MODE = 3L << 11;

    /** No instruction is compressed, so the low bits of an address are 0. */
    private static final long INSTRUCTION_ADDRESS = -Section.INSTRUCTION_BYTES;

    public long enabled;
    public long handler;
    public long interruptedAddress;
    public long cause;
    public boolean wereOn;

    /** How far a write of {@code mcycle} has put the cycle counter from the time. */
    long cycleOffset;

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
            case ControlRegisters.MEPC -> interruptedAddress = value & INSTRUCTION_ADDRESS;
            case ControlRegisters.MCAUSE -> cause = value;
            case ControlRegisters.MTVAL -> trapValue = value;
            // What is pending is up to the devices.
            case ControlRegisters.MIP -> {}
            default -> throw new Fault(Fault.Kind.ILLEGAL_INSTRUCTION, "this control register can only be read");
        }
    }

    /** Whether it is as a core starts. */
    public boolean isBlank() {
        return (enabled | handler | interruptedAddress | cause | scratch | trapValue | cycleOffset) == 0 && !wereOn;
    }

    /** Makes it as a core starts. */
    public void clear() {
        exchange(old -> 0);
    }

    /** Hands each of its values to a function, in a fixed order, and keeps what that returns. */
    public void exchange(LongUnaryOperator exchange) {
        enabled = exchange.applyAsLong(enabled);
        handler = exchange.applyAsLong(handler);
        interruptedAddress = exchange.applyAsLong(interruptedAddress);
        cause = exchange.applyAsLong(cause);
        wereOn = exchange.applyAsLong(wereOn ? 1 : 0) != 0;
        scratch = exchange.applyAsLong(scratch);
        trapValue = exchange.applyAsLong(trapValue);
        cycleOffset = exchange.applyAsLong(cycleOffset);
    }

    /** The values, in that order. */
    public long[] values() {
        LongStream.Builder values = LongStream.builder();
        exchange(value -> {
            values.add(value);
            return value;
        });
        return values.build().toArray();
    }

    public void set(long[] values) {
        PrimitiveIterator.OfLong rest = LongStream.of(values).iterator();
        exchange(old -> rest.nextLong());
    }

    public void pass(Snapshot snapshot) {
        exchange(snapshot::pass);
    }
}
