package lockstep.isa.x86;

import lockstep.bytecode.LaneOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Width;
import lockstep.isa.Emitter;
import lockstep.isa.Term;

/** SSE2's integer arithmetic, which compilers use when they vectorise a loop. */
final class VectorArithmetic {
    private static final String BINARY = "xmm/mem, xmm";

    /** What an instruction does to one half of its destination, given the same half of its source. */
    private interface HalfMeaning {
        void emit(Emitter code, int destination, int source);
    }

    private VectorArithmetic() {}

    static void declare(Catalogue set) {
        logic(set, "pand andps andpd", "Keep the bits that are set in both.", Opcode.AND);
        logic(set, "por orps orpd", "Set the bits that are set in either.", Opcode.OR);
        logic(set, "pxor xorps xorpd", "Flip the bits that are set in the source.", Opcode.XOR);
        halves(
                set,
                "pandn andnps andnpd",
                "Keep the source's bits that are clear in the destination.",
                (code, to, from) -> code.emit(
                        Opcode.AND,
                        Width.W64,
                        to,
                        code.calculate(Opcode.XOR, to, Term.number(-1)),
                        Term.register(from)));
        halves(set, "pmuludq", "Multiply the low 32 bits of each half into 64.", (code, to, from) -> {
            int factor =
                    code.move(Width.U32, code.temporary(), Term.register(from)).target();
            code.move(Width.U32, to, Term.register(to));
            code.emit(Opcode.MULTIPLY, Width.W64, to, to, Term.register(factor));
        });

        lanes(
                set,
                "paddb paddw paddd paddq",
                "Add",
                LaneOperation.ADD_LANES,
                Width.U8,
                Width.U16,
                Width.U32,
                Width.W64);
        lanes(
                set,
                "psubb psubw psubd psubq",
                "Subtract",
                LaneOperation.SUBTRACT_LANES,
                Width.U8,
                Width.U16,
                Width.U32,
                Width.W64);
        lanes(
                set,
                "paddsb paddsw paddusb paddusw",
                "Add, with saturation,",
                LaneOperation.ADD_SATURATING,
                Width.S8,
                Width.S16,
                Width.U8,
                Width.U16);
        lanes(
                set,
                "psubsb psubsw psubusb psubusw",
                "Subtract, with saturation,",
                LaneOperation.SUBTRACT_SATURATING,
                Width.S8,
                Width.S16,
                Width.U8,
                Width.U16);
        lanes(set, "pmullw pmulld", "Multiply", LaneOperation.MULTIPLY_LOW, Width.U16, Width.U32);
        lanes(
                set,
                "pmulhw pmulhuw",
                "Keep the high halves of the products of",
                LaneOperation.MULTIPLY_HIGH,
                Width.S16,
                Width.U16);
        lanes(set, "pmaddwd", "Add pairs of 16-bit products into", LaneOperation.MULTIPLY_AND_ADD, Width.S32);
        lanes(set, "pavgb pavgw", "Average", LaneOperation.AVERAGE, Width.U8, Width.U16);
        lanes(set, "pminub pminsw", "Keep the smaller of", LaneOperation.MINIMUM, Width.U8, Width.S16);
        lanes(set, "pmaxub pmaxsw", "Keep the larger of", LaneOperation.MAXIMUM, Width.U8, Width.S16);
        lanes(set, "pcmpeqb pcmpeqw pcmpeqd", "Mark the equal", LaneOperation.EQUAL, Width.U8, Width.U16, Width.U32);
        lanes(
                set,
                "pcmpgtb pcmpgtw pcmpgtd",
                "Mark the greater",
                LaneOperation.GREATER,
                Width.S8,
                Width.S16,
                Width.S32);
        lanes(set, "psadbw", "Sum the differences of", LaneOperation.SUM_OF_DIFFERENCES, Width.U8);

        shifts(set, "psllw pslld psllq", "Shift left", LaneOperation.SHIFT_LANES_LEFT, Width.U16, Width.U32, Width.W64);
        shifts(
                set,
                "psrlw psrld psrlq psraw psrad",
                "Shift right",
                LaneOperation.SHIFT_LANES_RIGHT,
                Width.U16,
                Width.U32,
                Width.W64,
                Width.S16,
                Width.S32);
        pack(set, "packsswb", Width.S8);
        pack(set, "packuswb", Width.U8);
        pack(set, "packssdw", Width.S16);
    }

    private static void halves(Catalogue set, String names, String help, HalfMeaning meaning) {
        set.declare(names, help, it -> {
                    Halves from = Halves.read(it, it.source());
                    Halves to = Halves.of(it.destination());
                    meaning.emit(it.code, to.low(), from.low());
                    meaning.emit(it.code, to.high(), from.high());
                })
                .takes(BINARY);
    }

    private static void logic(Catalogue set, String names, String help, Opcode opcode) {
        halves(set, names, help, (code, to, from) -> code.emit(opcode, Width.W64, to, to, Term.register(from)));
    }

    /** Declares one instruction for each name, with lanes of the matching width. */
    private static void lanes(Catalogue set, String names, String verb, Operation operation, Width... widths) {
        String[] name = names.split(" ", -1);
        for (int i = 0; i < widths.length; i++) {
            Width lane = widths[i];
            halves(
                    set,
                    name[i],
                    help(verb, lane),
                    (code, to, from) -> code.compute(operation, lane, to, to, Term.register(from)));
        }
    }

    private static void shifts(Catalogue set, String names, String verb, Operation operation, Width... widths) {
        String[] name = names.split(" ", -1);
        for (int i = 0; i < widths.length; i++) {
            Width lane = widths[i];
            set.declare(name[i], help(verb, lane), it -> shift(it, operation, lane))
                    .takes("xmm/mem/imm8, xmm");
        }
    }

    private static void shift(Lowering it, Operation operation, Width lane) {
        Term count = it.source() instanceof Operand.Xmm xmm ? Term.register(xmm.low()) : it.read(it.source());
        Halves to = Halves.of(it.destination());
        // The high half goes first, since the low half may be the count.
        it.code.compute(operation, lane, to.high(), to.high(), count);
        it.code.compute(operation, lane, to.low(), to.low(), count);
    }

    private static void pack(Catalogue set, String name, Width lane) {
        set.declare(name, help("Narrow both operands, with saturation, to", lane), it -> {
                    int high = narrow(it, Halves.read(it, it.source()), lane);
                    new Halves(narrow(it, Halves.of(it.destination()), lane), high).writeTo(it, it.destination());
                })
                .takes(BINARY);
    }

    private static int narrow(Lowering it, Halves value, Width lane) {
        return it.code
                .compute(LaneOperation.PACK, lane, it.code.temporary(), value.low(), Term.register(value.high()))
                .target();
    }

    private static String help(String verb, Width lane) {
        return verb + (lane.fillsWithSign() ? " signed " : " ") + lane.bits() + "-bit lanes.";
    }
}
