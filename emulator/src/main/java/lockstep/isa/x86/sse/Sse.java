package lockstep.isa.x86.sse;

import java.util.function.Consumer;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.MathFunction;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Cost;
import lockstep.isa.Term;
import lockstep.isa.x86.Catalogue;
import lockstep.isa.x86.Halves;
import lockstep.isa.x86.Lowering;

/** Declares x86's floating-point instructions. */
public final class Sse implements Consumer<Catalogue> {
    @Override
    public void accept(Catalogue set) {
        Calculations.declare(set);
        Conversions.declare(set);
        set.declare("ldmxcsr", "Load the rounding mode and the sticky flags. Exceptions must stay masked.", Sse::load)
                .takes("mem");
        set.declare("stmxcsr", "Store the rounding mode and the sticky flags.", Sse::store)
                .takes("mem");
        math(set, "mathss", Width.U32);
        math(set, "mathsd", Width.W64);
    }

    private static void load(Lowering it) {
        int mxcsr = it.read(it.source(), Width.U32).register();
        it.code.compute(FloatControl.MODE_OF_MXCSR, Width.W64, Registers.FLOAT_MODE, mxcsr, Term.ZERO);
        it.code.compute(FloatControl.FLAGS_OF_MXCSR, Width.W64, Registers.FLOAT_FLAGS, mxcsr, Term.ZERO);
    }

    private static void store(Lowering it) {
        int mxcsr = it.code.temporary();
        it.code.compute(
                FloatControl.TO_MXCSR, Width.W64, mxcsr, Registers.FLOAT_MODE, Term.register(Registers.FLOAT_FLAGS));
        it.code.store(Width.U32, it.address(it.source()), mxcsr);
    }

    private static void math(Catalogue set, String name, Width width) {
        String help = "Lockstep's own, for the library: a function of `math.h` on a " + Lanes.nounOf(width)
                + ". `%eax` gets the exceptions.";
        set.declare(name, help, it -> math(it, width)).takes("imm8, xmm, xmm").costs(Cost.MATH_FUNCTION);
    }

    private static void math(Lowering it, Width width) {
        MathFunction function = MathFunction.numbered(it.constant())
                .orElseThrow(() -> it.error("no function of math.h has the number " + it.constant()));
        int first = Halves.of(it.destination()).low();
        Term second =
                function.isBinary() ? Term.register(Halves.of(it.operand(1)).low()) : Term.ZERO;
        int result = it.code.temporary();
        it.code.compute(function, width, result, first, second).with(Registers.FLOAT_MODE);
        it.code.move(Width.W64, Registers.RAX, Term.register(it.code.signal(function, width, first, second, result)));
        it.code.emit(Opcode.MERGE, width, first, first, Term.register(result));
    }
}
