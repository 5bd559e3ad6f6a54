package lockstep.isa.x86.sse;

import java.util.List;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Cost;
import lockstep.isa.Term;
import lockstep.isa.x86.Catalogue;
import lockstep.isa.x86.Lowering;

/** Conversions between floats, doubles and integers. */
final class Conversions {
    private static final String VECTORS = "xmm/mem, xmm";

    private Conversions() {}

    static void declare(Catalogue set) {
        for (Width width : List.of(Width.W64, Width.U32)) {
            String letter = width == Width.W64 ? "d" : "s";
            fromInteger(set, "cvtsi2s" + letter, width);
            fromIntegers(set, "cvtdq2p" + letter, width);
            toInteger(set, "cvts" + letter + "2si", width, false);
            toInteger(set, "cvtts" + letter + "2si", width, true);
            toIntegers(set, "cvtp" + letter + "2dq", width, false);
            toIntegers(set, "cvttp" + letter + "2dq", width, true);
        }
        precision(set, "cvtss2sd", "Widen a float to a double.", Width.U32, Width.W64, 1);
        precision(set, "cvtsd2ss", "Round a double to a float.", Width.W64, Width.U32, 1);
        precision(set, "cvtps2pd", "Widen two floats to doubles.", Width.U32, Width.W64, 2);
        precision(set, "cvtpd2ps", "Round two doubles to floats.", Width.W64, Width.U32, 2);
    }

    private static void fromInteger(Catalogue set, String name, Width width) {
        set.declare(name, "Convert a signed integer to a " + Lanes.nounOf(width) + ".", it -> {
                    Term integer = it.read(it.source(), it.width);
                    Lanes.write(
                            it,
                            width,
                            1,
                            (lane, target) -> convert(it, Width.signed(it.width.bits()), integer, width, target));
                })
                .takes("reg/mem, xmm")
                .sized("lq")
                .costs(Cost.FLOAT);
    }

    private static void fromIntegers(Catalogue set, String name, Width width) {
        set.declare(name, "Convert signed 32-bit lanes to " + Lanes.nounOf(width) + "s.", it -> {
                    Lanes source = Lanes.read(it, it.source(), Width.U32, lanesOf(width));
                    Lanes.write(
                            it,
                            width,
                            lanesOf(width),
                            (lane, target) -> convert(it, Width.S32, Term.register(source.get(lane)), width, target));
                })
                .takes(VECTORS)
                .costs(Cost.FLOAT);
    }

    private static void convert(Lowering it, Width from, Term integer, Width to, int target) {
        it.code.move(from, target, integer);
        it.code.computeFloat(FloatOperation.FROM_INT64, to, target, target, Term.ZERO, Registers.FLOAT_MODE);
    }

    private static void toInteger(Catalogue set, String name, Width width, boolean truncates) {
        set.declare(name, verb(truncates) + " a " + Lanes.nounOf(width) + " to a signed integer.", it -> {
                    int source = Lanes.read(it, it.source(), width, 1).get(0);
                    int result = it.code.temporary();
                    FloatOperation operation =
                            it.width == Width.W64 ? FloatOperation.TO_INT64 : FloatOperation.TO_INT32;
                    it.code.computeFloat(
                            operation, width, result, source, Term.number(truncates ? 1 : 0), Registers.FLOAT_MODE);
                    it.write(it.destination(), Term.register(result));
                })
                .takes("xmm/mem, reg")
                .sized("lq")
                .costs(Cost.FLOAT);
    }

    private static void toIntegers(Catalogue set, String name, Width width, boolean truncates) {
        set.declare(name, verb(truncates) + " " + Lanes.nounOf(width) + "s to signed 32-bit lanes.", it -> {
                    Lanes source = Lanes.read(it, it.source(), width, lanesOf(width));
                    Lanes.write(
                            it,
                            Width.U32,
                            lanesOf(width),
                            (lane, target) -> it.code.computeFloat(
                                    FloatOperation.TO_INT32,
                                    width,
                                    target,
                                    source.get(lane),
                                    Term.number(truncates ? 1 : 0),
                                    Registers.FLOAT_MODE));
                })
                .takes(VECTORS);
    }

    private static void precision(Catalogue set, String name, String help, Width from, Width to, int lanes) {
        set.declare(name, help, it -> {
                    Lanes source = Lanes.read(it, it.source(), from, lanes);
                    Lanes.write(
                            it,
                            to,
                            lanes,
                            (lane, target) -> it.code.computeFloat(
                                    FloatOperation.CHANGE_PRECISION,
                                    from,
                                    target,
                                    source.get(lane),
                                    Term.ZERO,
                                    Registers.FLOAT_MODE));
                })
                .takes(VECTORS)
                .costs(Cost.FLOAT);
    }

    private static int lanesOf(Width width) {
        return 2 * Long.SIZE / width.bits();
    }

    private static String verb(boolean truncates) {
        return truncates ? "Truncate" : "Round";
    }
}
