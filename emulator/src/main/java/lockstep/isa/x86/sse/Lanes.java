package lockstep.isa.x86.sse;

import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Emitter;
import lockstep.isa.Term;
import lockstep.isa.x86.Halves;
import lockstep.isa.x86.Lowering;
import lockstep.isa.x86.Operand;

/** An operand as a row of numbers, of which an instruction uses the first few. */
final class Lanes {
    private final Emitter code;
    private final Width width;
    private final Halves halves;
    private int scratch = Registers.ZERO;

    /** Works out one lane of a result. */
    interface Formula {
        void emit(int lane, int target);
    }

    private Lanes(Emitter code, Width width, Halves halves) {
        this.code = code;
        this.width = width;
        this.halves = halves;
    }

    /** Of memory, it reads no more than so many lanes. */
    static Lanes read(Lowering it, Operand operand, Width width, int count) {
        int bits = count * width.bits();
        Halves halves = operand instanceof Operand.Xmm || bits > Long.SIZE
                ? Halves.read(it, operand)
                : new Halves(it.read(operand, Width.unsigned(bits)).register(), Registers.ZERO);
        return new Lanes(it.code, width, halves);
    }

    /** Writes so many lanes of the destination. After a single one, the rest is kept; after more, it is cleared. */
    static void write(Lowering it, Width width, int count, Formula formula) {
        Emitter code = it.code;
        int low = Halves.of(it.destination()).low();
        if (count == 1 && width == Width.W64) {
            formula.emit(0, low);
            return;
        }
        int result = code.temporary();
        if (count == 1) {
            formula.emit(0, result);
            code.emit(Opcode.MERGE, width, low, low, Term.register(result));
            return;
        }
        int[] halves = {Registers.ZERO, Registers.ZERO};
        for (int lane = 0; lane < count; lane++) {
            int half = lane * width.bits() / Long.SIZE;
            formula.emit(lane, result);
            if (halves[half] == Registers.ZERO) {
                halves[half] = code.move(width, code.temporary(), Term.register(result))
                        .target();
            } else {
                code.emit(Opcode.SHIFT_LEFT, Width.W64, result, result, Term.number(width.bits()));
                code.emit(Opcode.OR, Width.W64, halves[half], halves[half], Term.register(result));
            }
        }
        new Halves(halves[0], halves[1]).writeTo(it, it.destination());
    }

    static String nounOf(Width width) {
        return width == Width.W64 ? "double" : "float";
    }

    /** A register with a lane in its low bits. It is good until the next lane is asked for. */
    int get(int lane) {
        int start = lane * width.bits();
        int half = start < Long.SIZE ? halves.low() : halves.high();
        if (start % Long.SIZE == 0) {
            return half;
        }
        scratch = scratch == Registers.ZERO ? code.temporary() : scratch;
        return code.emit(Opcode.SHIFT_RIGHT, Width.W64, scratch, half, Term.number(width.bits()))
                .target();
    }
}
