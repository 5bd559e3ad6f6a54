package lockstep.isa.riscv;

import java.util.List;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Width;
import lockstep.isa.Term;

/** Conversions and moves between floats, doubles and integers. */
final class FloatConversions {
    /** A type of integer, with the letters that stand for it in a mnemonic. */
    private record IntegerType(String letters, Width width, FloatOperation to, FloatOperation from) {
        String noun() {
            return (letters.endsWith("u") ? "an unsigned " : "a signed ") + width.bits() + "-bit integer";
        }
    }

    private FloatConversions() {}

    static void declare(FloatingPoint format, FloatingPoint other) {
        for (IntegerType type : List.of(
                new IntegerType("w", Width.S32, FloatOperation.TO_INT32, FloatOperation.FROM_INT64),
                new IntegerType("wu", Width.U32, FloatOperation.TO_UINT32, FloatOperation.FROM_INT64),
                new IntegerType("l", Width.W64, FloatOperation.TO_INT64, FloatOperation.FROM_INT64),
                new IntegerType("lu", Width.W64, FloatOperation.TO_UINT64, FloatOperation.FROM_UINT64))) {
            format.rounding(
                            "fcvt." + type.letters + "." + format.suffix(),
                            "Round a " + format.noun() + " to " + type.noun() + ".",
                            "rd, fs",
                            floats -> toInteger(floats, type))
                    .onlyRv64If(type.width == Width.W64);
            format.rounding(
                            "fcvt." + format.suffix() + "." + type.letters,
                            "Convert " + type.noun() + " to a " + format.noun() + ".",
                            "fd, rs",
                            floats -> fromInteger(floats, type))
                    .onlyRv64If(type.width == Width.W64);
        }
        format.rounding(
                "fcvt." + format.suffix() + "." + other.suffix(),
                "Convert a " + other.noun() + " to a " + format.noun() + ".",
                "fd, fs",
                floats -> changePrecision(floats, other.width()));
        moves(format);
    }

    private static void toInteger(FloatOperands floats, IntegerType type) {
        Operands it = floats.it();
        int result = it.code
                .computeFloat(type.to, floats.width(), it.code.temporary(), floats.read(1), Term.ZERO, floats.mode(2))
                .target();
        it.code.move(Width.signed(type.width.bits()), it.register(0), Term.register(result));
    }

    private static void fromInteger(FloatOperands floats, IntegerType type) {
        Operands it = floats.it();
        int integer = it.code
                .move(type.width, it.code.temporary(), it.registerTerm(1))
                .target();
        int mode = mode(floats, type.width);
        floats.produce(target -> it.code.computeFloat(type.from, floats.width(), target, integer, Term.ZERO, mode));
    }

    private static void changePrecision(FloatOperands floats, Width from) {
        int source = new FloatOperands(floats.it(), from).read(1);
        int mode = mode(floats, from);
        floats.produce(target ->
                floats.it().code.computeFloat(FloatOperation.CHANGE_PRECISION, from, target, source, Term.ZERO, mode));
    }

    /** Any number of 32 bits is a double. */
    private static int mode(FloatOperands floats, Width from) {
        return from.bits() < floats.width().bits() && floats.it().count() == 2 ? floats.exactMode() : floats.mode(2);
    }

    private static void moves(FloatingPoint format) {
        Width width = format.width();
        boolean isDouble = width == Width.W64;
        format.declare(
                        isDouble ? "fmv.x.d" : "fmv.x.w fmv.x.s",
                        "Copy the bits of a " + format.noun() + " to an integer register.",
                        "rd, fs",
                        floats -> floats.it()
                                .code
                                .move(
                                        Width.signed(width.bits()),
                                        floats.it().register(0),
                                        Term.register(floats.register(1))))
                .onlyRv64If(isDouble);
        format.declare(
                        isDouble ? "fmv.d.x" : "fmv.w.x fmv.s.x",
                        "Copy the bits of a " + format.noun() + " from an integer register.",
                        "fd, rs",
                        floats -> floats.produce(target ->
                                floats.it().code.move(width, target, floats.it().registerTerm(1))))
                .onlyRv64If(isDouble);
    }
}
