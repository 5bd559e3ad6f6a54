package lockstep.isa.x86;

import java.util.List;
import java.util.function.IntUnaryOperator;
import lockstep.bytecode.LaneOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Width;
import lockstep.isa.Term;

/** The SSE2 moves and shuffles that compilers use for integer code, such as copying and clearing structs. */
final class VectorMoves {
    private static final String WHOLE = "xmm/mem, xmm | xmm, mem";
    private static final String SHUFFLE = "imm8, xmm/mem, xmm";

    private VectorMoves() {}

    static void declare(Catalogue set) {
        set.declare(
                        "movdqa movdqu movaps movups movapd movupd",
                        "Copy 128 bits.",
                        it -> Halves.read(it, it.source()).writeTo(it, it.destination()))
                .takes(WHOLE);
        set.declare(
                        "movntdq movntps",
                        "Store 128 bits; the hint to pass the cache by is ignored.",
                        it -> Halves.of(it.source()).writeTo(it, it.destination()))
                .takes("xmm, mem");
        set.declare(
                        "movq",
                        "Copy 64 bits to or from a vector register, clearing the rest.",
                        it -> moveLow(it, Width.W64))
                .takes("xmm/reg64/mem, xmm | xmm, reg64/mem");
        set.declare(
                        "movd",
                        "Copy 32 bits to or from a vector register, clearing the rest.",
                        VectorMoves::moveDoubleword)
                .takes("reg32/reg64/mem, xmm | xmm, reg32/reg64/mem");
        set.declare("movss", "Copy the low 32 bits.", it -> moveScalar(it, Width.U32))
                .takes(WHOLE);
        set.declare("movsd", "Copy the low 64 bits.", it -> moveScalar(it, Width.W64))
                .takes(WHOLE);
        set.declare("movlps movlpd", "Load or store the low half.", it -> moveHalf(it, 0, 0))
                .takes("mem, xmm | xmm, mem");
        set.declare("movhps movhpd", "Load or store the high half.", it -> moveHalf(it, 1, 1))
                .takes("mem, xmm | xmm, mem");
        set.declare("movhlps", "Copy the high half to the low half.", it -> moveHalf(it, 1, 0))
                .takes("xmm, xmm");
        set.declare("movlhps", "Copy the low half to the high half.", it -> moveHalf(it, 0, 1))
                .takes("xmm, xmm");
        set.declare("pextrw", "Extract a 16-bit lane.", VectorMoves::extractWord)
                .takes("imm8, xmm, reg32/reg64");
        set.declare("pinsrw", "Insert a 16-bit lane.", VectorMoves::insertWord).takes("imm8, reg32/mem, xmm");
        signs(set, "pmovmskb", Width.U8);
        signs(set, "movmskps", Width.U32);
        signs(set, "movmskpd", Width.W64);

        interleave(set, "punpck?bw", 1);
        interleave(set, "punpck?wd", 2);
        interleave(set, "punpck?dq unpck?ps", 4);
        interleave(set, "punpck?qdq unpck?pd", 8);
        set.declare("pshufd", "Rearrange the 32-bit lanes.", it -> shuffle(it, 0, 4))
                .takes(SHUFFLE);
        set.declare("pshuflw", "Rearrange the low four 16-bit lanes.", it -> shuffle(it, 0, 2))
                .takes(SHUFFLE);
        set.declare("pshufhw", "Rearrange the high four 16-bit lanes.", it -> shuffle(it, Long.BYTES, 2))
                .takes(SHUFFLE);
        set.declare("shufps", "Pick two 32-bit lanes from each operand.", it -> shuffleBoth(it, 4))
                .takes(SHUFFLE);
        set.declare("shufpd", "Pick a 64-bit lane from each operand.", it -> shuffleBoth(it, 8))
                .takes(SHUFFLE);
        set.declare("pslldq", "Shift left by whole bytes.", it -> shiftBytes(it, -1))
                .takes("imm8, xmm");
        set.declare("psrldq", "Shift right by whole bytes.", it -> shiftBytes(it, 1))
                .takes("imm8, xmm");
    }

    private static void moveDoubleword(Lowering it) {
        Operand other = it.source() instanceof Operand.Xmm ? it.destination() : it.source();
        moveLow(it, other instanceof Operand.General register ? Width.unsigned(register.bits()) : Width.U32);
    }

    private static void moveLow(Lowering it, Width width) {
        Term value = it.source() instanceof Operand.Xmm xmm ? Term.register(xmm.low()) : it.read(it.source(), width);
        if (it.destination() instanceof Operand.Xmm xmm) {
            it.code.move(width, xmm.low(), value);
            it.code.move(Width.W64, xmm.low() + 1, Term.ZERO);
        } else if (it.destination() instanceof Operand.General register) {
            it.write(register, value);
        } else {
            it.code.store(width, it.address(it.destination()), value.register());
        }
    }

    private static void moveScalar(Lowering it, Width width) {
        if (it.source() instanceof Operand.Xmm from && it.destination() instanceof Operand.Xmm to) {
            it.code.emit(Opcode.MERGE, width, to.low(), to.low(), Term.register(from.low()));
        } else {
            moveLow(it, width);
        }
    }

    private static void moveHalf(Lowering it, int fromHalf, int toHalf) {
        Term value =
                it.source() instanceof Operand.Xmm xmm ? Term.register(xmm.low() + fromHalf) : it.read(it.source());
        it.write(
                it.destination() instanceof Operand.Xmm xmm
                        ? Operand.General.of(xmm.low() + toHalf, Long.SIZE)
                        : it.destination(),
                value);
    }

    private static void extractWord(Lowering it) {
        int first = (it.constant() & 7) * Short.BYTES;
        int word = Halves.of(it.operand(1)).pick(it, i -> i < Short.BYTES ? first + i : Halves.ZERO_BYTE);
        it.write(it.destination(), Term.register(word));
    }

    private static void insertWord(Lowering it) {
        int lane = it.constant() & 7;
        int half = Halves.of(it.destination()).low() + lane / 4;
        Halves both = new Halves(half, it.read(it.operand(1), Width.U16).register());
        int changed = both.pick(it, i -> i / Short.BYTES == lane % 4 ? Long.BYTES + i % Short.BYTES : i);
        it.code.move(Width.W64, half, Term.register(changed));
    }

    private static void signs(Catalogue set, String name, Width lane) {
        set.declare(name, "Gather the sign bits of the " + lane.bits() + "-bit lanes.", it -> {
                    Halves from = Halves.of(it.source());
                    it.produce(
                            it.destination(),
                            target -> it.code.compute(
                                    LaneOperation.SIGNS, lane, target, from.low(), Term.register(from.high())));
                })
                .takes("xmm, reg32/reg64");
    }

    /** Declares a pair: the {@code ?} in the names is l for the low halves and h for the high ones. */
    private static void interleave(Catalogue set, String names, int laneBytes) {
        for (String half : List.of("low", "high")) {
            String help = "Interleave the " + laneBytes * Byte.SIZE + "-bit lanes of the " + half + " halves.";
            set.declare(names.replace('?', half.charAt(0)), help, it -> interleave(it, half.equals("high"), laneBytes))
                    .takes("xmm/mem, xmm");
        }
    }

    private static void interleave(Lowering it, boolean high, int laneBytes) {
        Halves even = Halves.of(it.destination());
        Halves odd = Halves.read(it, it.source());
        Halves both = high ? new Halves(even.high(), odd.high()) : new Halves(even.low(), odd.low());
        both.rearrange(it, i -> {
                    int lane = i / laneBytes;
                    return lane % 2 * Long.BYTES + lane / 2 * laneBytes + i % laneBytes;
                })
                .writeTo(it, it.destination());
    }

    /** Rearranges the four lanes that start at byte {@code first}, and copies any other bytes. */
    private static void shuffle(Lowering it, int first, int laneBytes) {
        int order = it.constant();
        Halves.read(it, it.operand(1))
                .rearrange(it, i -> {
                    int lane = Math.floorDiv(i - first, laneBytes);
                    return lane < 0 || lane >= 4 ? i : first + (order >> (2 * lane) & 3) * laneBytes + i % laneBytes;
                })
                .writeTo(it, it.destination());
    }

    private static void shuffleBoth(Lowering it, int laneBytes) {
        int order = it.constant();
        int lanes = Halves.BYTES / laneBytes;
        int bitsPerChoice = Integer.numberOfTrailingZeros(lanes);
        IntUnaryOperator choice =
                i -> (order >> (i / laneBytes * bitsPerChoice) & (lanes - 1)) * laneBytes + i % laneBytes;
        int high = Halves.read(it, it.operand(1)).pick(it, i -> choice.applyAsInt(i + Long.BYTES));
        new Halves(Halves.of(it.destination()).pick(it, choice), high).writeTo(it, it.destination());
    }

    private static void shiftBytes(Lowering it, int direction) {
        int distance = direction * (it.constant() & 0xff);
        Halves.of(it.destination())
                .rearrange(it, i -> i + distance >= 0 && i + distance < Halves.BYTES ? i + distance : Halves.ZERO_BYTE)
                .writeTo(it, it.destination());
    }
}
