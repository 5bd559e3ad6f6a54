package lockstep.isa.x86;

import java.util.function.Consumer;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Cost;
import lockstep.isa.Term;

/** Addition, subtraction, logic, multiplication and division. */
final class Arithmetic {
    private static final String BINARY = "reg/imm, reg/mem | mem, reg";
    private static final Term ONE = Term.number(1);

    private Arithmetic() {}

    static void declare(Catalogue set) {
        binary(set, "add", "Add the source to the destination.", Opcode.ADD);
        binary(set, "sub", "Subtract the source from the destination.", Opcode.SUBTRACT);
        binary(set, "and", "Keep the bits that are set in both.", Opcode.AND);
        binary(set, "or", "Set the bits that are set in either.", Opcode.OR);
        binary(set, "xor", "Flip the bits that are set in the source.", Opcode.XOR);
        withCarry(set, "adc", "Add the source and the carry flag.", IntegerOperation.ADD_WITH_CARRY);
        withCarry(set, "sbb", "Subtract the source and the carry flag.", IntegerOperation.SUBTRACT_WITH_BORROW);
        comparison(set, "cmp", "Set the flags as sub would, and change nothing else.", Opcode.SUBTRACT);
        comparison(set, "test", "Set the flags as and would, and change nothing else.", Opcode.AND);
        unary(set, "inc", "Add 1, keeping the carry flag.", it -> it.update(Opcode.INCREMENT, ONE));
        unary(set, "dec", "Subtract 1, keeping the carry flag.", it -> it.update(Opcode.DECREMENT, ONE));
        unary(set, "neg", "Subtract from 0.", Arithmetic::negate);
        unary(set, "not", "Flip every bit, keeping the flags.", Arithmetic::invert);

        set.declare("imul", "Multiply, keeping the low half.", Arithmetic::multiply)
                .takes("reg/mem/imm, reg | imm, reg/mem, reg")
                .sized("wlq")
                .costs(Cost.MULTIPLY);
        wide(
                        set,
                        "imul",
                        "Multiply %rax, signed, into %rdx:%rax.",
                        it -> multiplyWide(it, IntegerOperation.HIGH_PRODUCT_SIGNED))
                .costs(Cost.MULTIPLY);
        wide(
                        set,
                        "mul",
                        "Multiply %rax, unsigned, into %rdx:%rax.",
                        it -> multiplyWide(it, IntegerOperation.HIGH_PRODUCT))
                .costs(Cost.MULTIPLY);
        wide(
                        set,
                        "idiv",
                        "Divide %rdx:%rax, signed: quotient in %rax, remainder in %rdx.",
                        it -> divide(it, IntegerOperation.LONG_QUOTIENT_SIGNED))
                .costs(Cost.DIVIDE);
        wide(
                        set,
                        "div",
                        "Divide %rdx:%rax, unsigned: quotient in %rax, remainder in %rdx.",
                        it -> divide(it, IntegerOperation.LONG_QUOTIENT))
                .costs(Cost.DIVIDE);
    }

    private static void binary(Catalogue set, String name, String help, Opcode opcode) {
        set.declare(name, help, it -> it.update(opcode, it.read(it.source())))
                .takes(BINARY)
                .anySize()
                .lockable();
    }

    private static void withCarry(Catalogue set, String name, String help, Operation operation) {
        set.declare(name, help, it -> it.update(operation, it.read(it.source()), Registers.ZERO))
                .takes(BINARY)
                .anySize()
                .lockable();
    }

    private static void comparison(Catalogue set, String name, String help, Opcode opcode) {
        set.declare(
                        name,
                        help,
                        it -> it.code
                                .emit(
                                        opcode,
                                        it.width,
                                        Registers.DISCARD,
                                        it.readRegister(it.destination()),
                                        it.read(it.source()))
                                .settingFlags())
                .takes(BINARY)
                .anySize();
    }

    private static void unary(Catalogue set, String name, String help, Consumer<Lowering> meaning) {
        set.declare(name, help, meaning).takes("reg/mem").anySize().lockable();
    }

    private static X86Declaration wide(Catalogue set, String name, String help, Consumer<Lowering> meaning) {
        return set.declare(name, help, meaning).takes("reg/mem").anySize();
    }

    private static void negate(Lowering it) {
        Term value = it.read(it.destination());
        it.produce(
                it.destination(),
                target -> it.code
                        .emit(Opcode.SUBTRACT, it.width, target, Registers.ZERO, value)
                        .settingFlags());
    }

    private static void invert(Lowering it) {
        int value = it.readRegister(it.destination());
        it.produce(it.destination(), target -> it.code.emit(Opcode.XOR, it.width, target, value, Term.number(-1)));
    }

    private static void multiply(Lowering it) {
        Term right = it.read(it.source());
        int left = it.readRegister(it.operand(1));
        it.produce(
                it.destination(),
                target -> it.code
                        .emit(Opcode.MULTIPLY, it.width, target, left, right)
                        .settingFlags());
    }

    private static void multiplyWide(Lowering it, Operation highProduct) {
        Term factor = it.read(it.source());
        int high = it.code
                .compute(highProduct, it.width, it.code.temporary(), Registers.RAX, factor)
                .settingFlags()
                .target();
        it.produce(
                it.register(Registers.RAX),
                target -> it.code.emit(Opcode.MULTIPLY, it.width, target, Registers.RAX, factor));
        it.write(upperHalf(it), Term.register(high));
    }

    private static void divide(Lowering it, Operation division) {
        Term divisor = it.read(it.source());
        int high = it.readRegister(upperHalf(it));
        int quotient = it.code
                .compute(division, it.width, it.code.temporary(), Registers.RAX, divisor)
                .with(high)
                .target();
        Term multiple = Term.register(it.code.calculate(Opcode.MULTIPLY, quotient, divisor));
        it.produce(upperHalf(it), target -> it.code.emit(Opcode.SUBTRACT, it.width, target, Registers.RAX, multiple));
        it.write(it.register(Registers.RAX), Term.register(quotient));
    }

    private static Operand upperHalf(Lowering it) {
        return it.width == Width.U8 ? new Operand.General(Registers.RAX, Byte.SIZE, true) : it.register(Registers.RDX);
    }
}
