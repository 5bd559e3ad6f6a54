package lockstep.isa;

import lockstep.bytecode.Registers;
import lockstep.object.Value;

/** Where an operation loads, stores or jumps: a register plus a term. */
public record Address(int base, Term offset) {
    /** Where a jump through a register goes. */
    public static final Address COMPUTED = of(Registers.DESTINATION, 0);

    public static Address of(int base, long offset) {
        return new Address(base, Term.number(offset));
    }

    public static Address of(Value place) {
        return new Address(Registers.ZERO, Term.value(place));
    }

    public Address plus(long amount) {
        return new Address(base, offset.plus(amount));
    }
}
