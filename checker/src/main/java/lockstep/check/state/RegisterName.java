package lockstep.check.state;

import lockstep.bytecode.Registers;
import lockstep.isa.riscv.FloatRegisters;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86Registers;
import lockstep.object.Spelling;

/** Names registers for reports. */
public final class RegisterName {
    private RegisterName() {}

    /** As a spelling writes it, or else as the other does. */
    public static String of(int register, Spelling spelling) {
        if (register >= Registers.FIRST_VECTOR) {
            return FloatRegisters.nameOf(register)
                    .filter(name -> spelling.isRiscV() || register >= Registers.FIRST_SAVED_FLOAT)
                    .orElse("%xmm" + (register - Registers.FIRST_VECTOR) / 2);
        }
        return X86Registers.nameOf(register)
                .filter(name -> !spelling.isRiscV())
                .map(name -> "%" + (spelling == Spelling.I386 ? name.replaceFirst("^r(?=\\D)", "e") : name))
                .orElseGet(() -> RiscVRegisters.nameOf(register));
    }
}
