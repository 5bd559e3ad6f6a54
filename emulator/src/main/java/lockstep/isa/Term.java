package lockstep.isa;

import lockstep.bytecode.Registers;
import lockstep.object.Value;

/** The right operand of an operation: {@code (register << scale) + constant}. */
public record Term(int register, int scale, Value constant) {
    public static final Term ZERO = number(0);

    public static Term register(int register) {
        return new Term(register, 0, Value.ZERO);
    }

    public static Term number(long number) {
        return value(Value.of(number));
    }

    public static Term value(Value value) {
        return new Term(Registers.ZERO, 0, value);
    }

    public Term plus(long amount) {
        return new Term(register, scale, constant.add(amount));
    }

    boolean isBareRegister() {
        return scale == 0 && constant.equals(Value.ZERO);
    }
}
