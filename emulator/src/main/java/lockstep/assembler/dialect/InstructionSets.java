package lockstep.assembler.dialect;

import java.util.EnumMap;
import java.util.Map;
import lockstep.isa.InstructionSet;
import lockstep.isa.ostep.Ostep;
import lockstep.isa.riscv.RiscV;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.sse.Sse;
import lockstep.object.Spelling;

/** The instruction set of each spelling. Each is made when it is first needed, since declaring one takes time. */
public final class InstructionSets {
    private final Map<Spelling, InstructionSet> made = new EnumMap<>(Spelling.class);

    public InstructionSet of(Spelling spelling) {
        return made.computeIfAbsent(spelling, unused -> switch (spelling) {
            case X86, I386 -> new X86(spelling, new Sse());
            case RV64, RV32 -> new RiscV(spelling);
            case OSTEP -> new Ostep();
        });
    }
}
