package lockstep.isa.riscv;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lockstep.bytecode.Condition;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Cost;
import lockstep.isa.Emitter;
import lockstep.isa.Term;

/** The F or the D extension, but for its conversions. */
record FloatingPoint(RiscV set, String suffix, Width width) {
    private static final String UNARY = "fd, fs";
    private static final String BINARY = "fd, fs1, fs2";

    /** Where a result gets its sign from. */
    private enum Sign {
        SAME,
        OPPOSITE,
        PRODUCT
    }

    static void declare(RiscV set) {
        FloatingPoint single = new FloatingPoint(set, "s", Width.U32);
        FloatingPoint twice = new FloatingPoint(set, "d", Width.W64);
        single.declareAll("w");
        FloatConversions.declare(single, twice);
        twice.declareAll("d");
        FloatConversions.declare(twice, single);
        FloatStatus.declare(set);
    }

    String noun() {
        return width == Width.W64 ? "double" : "float";
    }

    /** Declares an instruction with one form. */
    RiscVDeclaration declare(String names, String help, String form, Consumer<FloatOperands> meaning) {
        return set.declare(names, help).form(form, onFloats(meaning));
    }

    /** The same, and a rounding mode may follow its operands. */
    RiscVDeclaration rounding(String name, String help, String form, Consumer<FloatOperands> meaning) {
        return declare(name, help, form, meaning)
                .form(form + ", mode", onFloats(meaning))
                .costs(Cost.FLOAT);
    }

    private Consumer<Operands> onFloats(Consumer<FloatOperands> meaning) {
        return it -> meaning.accept(new FloatOperands(it, width));
    }

    private void declareAll(String size) {
        transfer(
                "fl" + size,
                "Load",
                "fd",
                (floats, address) -> floats.produce(target -> floats.it().code.load(width, target, address)));
        transfer(
                "fs" + size,
                "Store",
                "fs",
                (floats, address) -> floats.it().code.store(width, address, floats.register(0)));
        arithmetic("fadd", "Add", FloatOperation.FLOAT_ADD);
        arithmetic("fsub", "Subtract", FloatOperation.FLOAT_SUBTRACT);
        arithmetic("fmul", "Multiply", FloatOperation.FLOAT_MULTIPLY);
        arithmetic("fdiv", "Divide", FloatOperation.FLOAT_DIVIDE).costs(Cost.DIVIDE);
        rounding(
                        "fsqrt." + suffix,
                        "Take the square root.",
                        UNARY,
                        floats -> compute(floats, FloatOperation.SQUARE_ROOT, Term.ZERO, floats.mode(2)))
                .costs(Cost.DIVIDE);
        fused("fmadd", "fs1 * fs2 + fs3", false, false);
        fused("fmsub", "fs1 * fs2 - fs3", false, true);
        fused("fnmsub", "-(fs1 * fs2) + fs3", true, false);
        fused("fnmadd", "-(fs1 * fs2) - fs3", true, true);
        choice("fmin", "smaller", FloatOperation.FLOAT_MINIMUM);
        choice("fmax", "larger", FloatOperation.FLOAT_MAXIMUM);
        signs("fsgnj", "the sign of the second", "fmv", "Copy", Sign.SAME);
        signs("fsgnjn", "the opposite of that sign", "fneg", "Negate", Sign.OPPOSITE);
        signs("fsgnjx", "the product of both signs", "fabs", "Take the magnitude of", Sign.PRODUCT);
        comparison("feq", "equal", FloatOperation.EQUAL);
        comparison("flt", "less", FloatOperation.LESS);
        comparison("fle", "less or equal", FloatOperation.LESS | FloatOperation.EQUAL);
        comparison("fgt", "greater", FloatOperation.GREATER);
        comparison("fge", "greater or equal", FloatOperation.GREATER | FloatOperation.EQUAL);
        declare(
                "fclass." + suffix,
                "Set the one of ten bits that stands for the kind of " + noun() + ".",
                "rd, fs",
                floats -> floats.it()
                        .code
                        .compute(FloatOperation.CLASSIFY, width, floats.it().register(0), floats.read(1), Term.ZERO));
    }

    private void transfer(String name, String verb, String register, BiConsumer<FloatOperands, Address> access) {
        declare(
                        name,
                        verb + " a " + noun() + ". With a symbol, rt is overwritten.",
                        register + ", offset(rs)",
                        floats -> access.accept(floats, floats.it().address(1)))
                .form(register + ", symbol, rt", onFloats(floats -> {
                    Operands it = floats.it();
                    it.code.move(it.word, it.register(2), Term.value(it.value(1)));
                    access.accept(floats, Address.of(it.value(1)));
                }));
    }

    private RiscVDeclaration arithmetic(String stem, String verb, FloatOperation operation) {
        return rounding(
                stem + "." + suffix,
                verb + " " + noun() + "s.",
                BINARY,
                floats -> compute(floats, operation, Term.register(floats.read(2)), floats.mode(3)));
    }

    private void choice(String stem, String adjective, FloatOperation operation) {
        declare(
                stem + "." + suffix,
                "The " + adjective + " " + noun() + "; a number goes before a NaN.",
                BINARY,
                floats -> compute(floats, operation, Term.register(floats.read(2)), floats.exactMode()));
    }

    private void compute(FloatOperands floats, FloatOperation operation, Term second, int mode) {
        floats.produce(target -> floats.it().code.computeFloat(operation, width, target, floats.read(1), second, mode));
    }

    private void fused(String stem, String formula, boolean negatesProduct, boolean negatesAddend) {
        rounding(stem + "." + suffix, "`" + formula + "`, rounded once.", BINARY + ", fs3", floats -> {
            Emitter code = floats.it().code;
            int first = floats.read(1, negatesProduct);
            Term second = Term.register(floats.read(2));
            int addend = floats.read(3, negatesAddend);
            code.compute(FloatControl.MODE_TO_FLAGS, Width.W64, Registers.DISCARD, floats.mode(4), Term.ZERO)
                    .settingFlags();
            floats.produce(target ->
                    code.computeFloat(FloatOperation.FUSED_MULTIPLY_ADD, width, target, first, second, addend));
        });
    }

    /** Declares an instruction, and the name that it has when both its sources are one. */
    private void signs(String stem, String source, String unaryStem, String verb, Sign sign) {
        declare(
                stem + "." + suffix,
                "The first " + noun() + ", with " + source + ".",
                BINARY,
                floats -> inject(floats, 2, sign));
        declare(unaryStem + "." + suffix, verb + " a " + noun() + ".", UNARY, floats -> inject(floats, 1, sign));
    }

    private void inject(FloatOperands floats, int signed, Sign sign) {
        Emitter code = floats.it().code;
        int value = floats.read(1);
        int other = floats.read(signed, sign == Sign.OPPOSITE);
        int change = sign == Sign.PRODUCT ? other : code.calculate(Opcode.XOR, other, Term.register(value));
        Term flip = Term.register(code.calculate(Opcode.AND, change, floats.signBit()));
        floats.produce(target -> code.emit(Opcode.XOR, Width.W64, target, value, flip));
    }

    private void comparison(String stem, String words, int relations) {
        FloatOperation operation =
                relations == FloatOperation.EQUAL ? FloatOperation.COMPARE_QUIETLY : FloatOperation.COMPARE_SIGNALLING;
        declare(
                stem + "." + suffix,
                "1 if the first " + noun() + " is " + words + ", else 0.",
                "rd, fs1, fs2",
                floats -> {
                    Emitter code = floats.it().code;
                    int relation = code.computeFloat(
                                    operation,
                                    width,
                                    code.temporary(),
                                    floats.read(1),
                                    Term.register(floats.read(2)),
                                    floats.exactMode())
                            .target();
                    code.emit(Opcode.AND, Width.W64, Registers.DISCARD, relation, Term.number(relations))
                            .settingFlags();
                    code.emit(Opcode.SELECT, Width.W64, floats.it().register(0), Registers.ZERO, Term.number(1))
                            .when(Condition.NOT_EQUAL);
                });
    }
}
