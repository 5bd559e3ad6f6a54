package lockstep.isa;

import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;

/** A register as a user names it in an option: the low bits of one in the register file. */
public record NamedRegister(int number, Width width) {
    public long read(long[] registers) {
        return width.signExtend(registers[number]);
    }

    public void write(long[] registers, long value) {
        if (number != Registers.ZERO) {
            registers[number] = width.fit(value);
        }
    }
}
