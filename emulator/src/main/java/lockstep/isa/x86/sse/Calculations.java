package lockstep.isa.x86.sse;

import java.util.List;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Cost;
import lockstep.isa.Emitter;
import lockstep.isa.Term;
import lockstep.isa.x86.Catalogue;
import lockstep.isa.x86.Halves;
import lockstep.isa.x86.Lowering;
import lockstep.isa.x86.X86Declaration;

/** Arithmetic and comparisons. */
final class Calculations {
    private static final String BINARY = "xmm/mem, xmm";

    /** The predicates of {@code cmp}, by their numbers. The second four are the opposites of the first. */
    private static final List<String> PREDICATES = List.of("eq", "lt", "le", "unord", "neq", "nlt", "nle", "ord");

    private static final List<Integer> RELATIONS = List.of(
            FloatOperation.EQUAL,
            FloatOperation.LESS,
            FloatOperation.LESS | FloatOperation.EQUAL,
            FloatOperation.UNORDERED);

    /** What the last two letters of a mnemonic stand for. */
    private record Shape(String suffix, Width width, int lanes) {
        String noun() {
            return lanes == 1 ? "the low " + Lanes.nounOf(width) + "s" : "all " + Lanes.nounOf(width) + "s";
        }
    }

    /** What becomes of a lane of the destination and the same lane of the source. */
    private interface Formula {
        void emit(int target, int destination, int source);
    }

    private Calculations() {}

    static void declare(Catalogue set) {
        for (Shape shape : List.of(
                new Shape("sd", Width.W64, 1),
                new Shape("ss", Width.U32, 1),
                new Shape("pd", Width.W64, 2),
                new Shape("ps", Width.U32, 4))) {
            arithmetic(set, shape, "add", "Add", FloatOperation.FLOAT_ADD).costs(Cost.FLOAT);
            arithmetic(set, shape, "sub", "Subtract", FloatOperation.FLOAT_SUBTRACT)
                    .costs(Cost.FLOAT);
            arithmetic(set, shape, "mul", "Multiply", FloatOperation.FLOAT_MULTIPLY)
                    .costs(Cost.FLOAT);
            arithmetic(set, shape, "div", "Divide", FloatOperation.FLOAT_DIVIDE).costs(Cost.DIVIDE);
            arithmetic(set, shape, "sqrt", "Take the square roots of", FloatOperation.SQUARE_ROOT)
                    .costs(Cost.DIVIDE);
            arithmetic(set, shape, "min", "Keep the smaller of", FloatOperation.FLOAT_MINIMUM);
            arithmetic(set, shape, "max", "Keep the larger of", FloatOperation.FLOAT_MAXIMUM);
            masks(set, shape);
            if (shape.lanes == 1) {
                comparison(set, shape, "ucomi", "", FloatOperation.COMPARE_QUIETLY);
                comparison(set, shape, "comi", " Any NaN is invalid.", FloatOperation.COMPARE_SIGNALLING);
            }
        }
    }

    private static X86Declaration arithmetic(
            Catalogue set, Shape shape, String stem, String verb, FloatOperation operation) {
        boolean isUnary = operation == FloatOperation.SQUARE_ROOT;
        return set.declare(
                        stem + shape.suffix,
                        verb + " " + shape.noun() + ".",
                        it -> eachLane(
                                it,
                                shape,
                                (target, destination, source) -> it.code.computeFloat(
                                        operation,
                                        shape.width,
                                        target,
                                        isUnary ? source : destination,
                                        isUnary ? Term.ZERO : Term.register(source),
                                        Registers.FLOAT_MODE)))
                .takes(BINARY);
    }

    private static void comparison(Catalogue set, Shape shape, String stem, String remark, FloatOperation operation) {
        String help = "Compare " + shape.noun() + ", and set the flags as if unsigned; a NaN sets ZF, PF and CF.";
        set.declare(stem + shape.suffix, help + remark, it -> {
                    Term source = Term.register(
                            Lanes.read(it, it.source(), shape.width, 1).get(0));
                    int destination = Halves.of(it.destination()).low();
                    it.code
                            .computeFloat(
                                    operation,
                                    shape.width,
                                    Registers.DISCARD,
                                    destination,
                                    source,
                                    Registers.FLOAT_MODE)
                            .settingFlags();
                })
                .takes(BINARY);
    }

    private static void masks(Catalogue set, Shape shape) {
        set.declare(
                        "cmp" + shape.suffix,
                        "Compare " + shape.noun() + " by the predicate of that number, which gives all ones or 0.",
                        it -> mask(it, shape, it.constant() & (PREDICATES.size() - 1)))
                .takes("imm8, " + BINARY);
        List<String> names =
                PREDICATES.stream().map(name -> "cmp" + name + shape.suffix).toList();
        set.declare(
                        String.join(" ", names),
                        "The same, for predicates 0 to 7.",
                        it -> mask(it, shape, names.indexOf(it.mnemonic)))
                .takes(BINARY);
    }

    private static void mask(Lowering it, Shape shape, int predicate) {
        int relations = RELATIONS.get(predicate % RELATIONS.size());
        boolean isOrdering = (relations & FloatOperation.LESS) != 0;
        FloatOperation comparison = isOrdering ? FloatOperation.COMPARE_SIGNALLING : FloatOperation.COMPARE_QUIETLY;
        Term wanted = Term.number(predicate < RELATIONS.size() ? relations : ~relations);
        Emitter code = it.code;
        eachLane(it, shape, (target, destination, source) -> {
            code.computeFloat(
                    comparison, shape.width, target, destination, Term.register(source), Registers.FLOAT_MODE);
            code.emit(Opcode.AND, Width.W64, target, target, wanted);
            code.emit(Opcode.SUBTRACT, Width.W64, target, Registers.ZERO, Term.register(target));
            code.emit(Opcode.SHIFT_RIGHT_SIGNED, Width.W64, target, target, Term.number(Long.SIZE - 1));
        });
    }

    private static void eachLane(Lowering it, Shape shape, Formula formula) {
        Lanes source = Lanes.read(it, it.operand(it.operandCount() - 2), shape.width, shape.lanes);
        Lanes destination = Lanes.read(it, it.destination(), shape.width, shape.lanes);
        Lanes.write(
                it,
                shape.width,
                shape.lanes,
                (lane, target) -> formula.emit(target, destination.get(lane), source.get(lane)));
    }
}
