package lockstep.isa.x86;

import java.util.function.Consumer;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;
import lockstep.object.Value;
import org.jspecify.annotations.Nullable;

/** Shifts, rotations, and instructions on single bits. */
final class Bits {
    private static final String SHIFT = "imm8/%cl, reg/mem | reg/mem";

    private Bits() {}

    static void declare(Catalogue set) {
        shift(set, "shl sal", "Shift left.", Opcode.SHIFT_LEFT);
        shift(set, "shr", "Shift right, filling with zeros.", Opcode.SHIFT_RIGHT);
        shift(set, "sar", "Shift right, filling with the sign.", Opcode.SHIFT_RIGHT_SIGNED);
        rotation(set, "rol", "Rotate left.", IntegerOperation.ROTATE_LEFT);
        rotation(set, "ror", "Rotate right.", IntegerOperation.ROTATE_RIGHT);
        rotation(set, "rcl", "Rotate left through the carry flag.", IntegerOperation.ROTATE_LEFT_THROUGH_CARRY);
        rotation(set, "rcr", "Rotate right through the carry flag.", IntegerOperation.ROTATE_RIGHT_THROUGH_CARRY);
        doubleShift(set, "shld", "Shift left, filling from a register.", IntegerOperation.DOUBLE_SHIFT_LEFT);
        doubleShift(set, "shrd", "Shift right, filling from a register.", IntegerOperation.DOUBLE_SHIFT_RIGHT);

        bitTest(set, "bt", "Copy one bit to the carry flag.", it -> testBit(it, null));
        bitTest(set, "bts", "Copy one bit to the carry flag, and set it.", it -> testBit(it, Opcode.OR))
                .lockable();
        bitTest(set, "btr", "Copy one bit to the carry flag, and clear it.", it -> testBit(it, Opcode.AND))
                .lockable();
        bitTest(set, "btc", "Copy one bit to the carry flag, and flip it.", it -> testBit(it, Opcode.XOR))
                .lockable();

        // 'rep bsf' is how tzcnt is encoded, and compilers write it that way.
        count(set, "bsf", "Find the lowest set bit.", IntegerOperation.LOWEST_BIT, IntegerOperation.TRAILING_ZEROS)
                .repeatable();
        count(set, "bsr", "Find the highest set bit.", IntegerOperation.HIGHEST_BIT, IntegerOperation.LEADING_ZEROS)
                .repeatable();
        count(set, "tzcnt", "Count trailing zeros.", IntegerOperation.TRAILING_ZEROS, IntegerOperation.NONE);
        count(set, "lzcnt", "Count leading zeros.", IntegerOperation.LEADING_ZEROS, IntegerOperation.NONE);
        count(set, "popcnt", "Count set bits.", IntegerOperation.COUNT_BITS, IntegerOperation.NONE);
        set.declare("bswap", "Reverse the order of the bytes.", Bits::swapBytes)
                .takes("reg")
                .sized("lq");
    }

    private static void shift(Catalogue set, String names, String help, Opcode opcode) {
        set.declare(names, help, it -> it.update(opcode, shiftCount(it)))
                .takes(SHIFT)
                .anySize();
    }

    private static void rotation(Catalogue set, String name, String help, Operation operation) {
        set.declare(name, help, it -> it.update(operation, shiftCount(it), Registers.ZERO))
                .takes(SHIFT)
                .anySize();
    }

    private static Term shiftCount(Lowering it) {
        return it.operandCount() == 1 ? Term.number(1) : it.read(it.source());
    }

    private static void doubleShift(Catalogue set, String name, String help, Operation operation) {
        set.declare(name, help, it -> {
                    Term count = it.operandCount() == 2 ? Term.register(Registers.RCX) : it.read(it.source());
                    it.update(operation, count, it.readRegister(it.operand(it.operandCount() - 2)));
                })
                .takes("imm8/%cl, reg, reg/mem | reg, reg/mem")
                .sized("wlq");
    }

    private static X86Declaration bitTest(Catalogue set, String name, String help, Consumer<Lowering> meaning) {
        return set.declare(name, help, meaning).takes("reg/imm8, reg/mem").sized("wlq");
    }

    private static void testBit(Lowering it, @Nullable Opcode change) {
        Term bit = it.read(it.source());
        Operand word = wordHolding(it);
        int old = it.readRegister(word);
        int mask = it.code
                .compute(IntegerOperation.TEST_BIT, it.width, it.code.temporary(), old, bit)
                .settingFlags()
                .target();
        if (change != null) {
            Term operand =
                    Term.register(change == Opcode.AND ? it.code.calculate(Opcode.XOR, mask, Term.number(-1)) : mask);
            it.produce(word, target -> it.code.emit(change, it.width, target, old, operand));
        }
    }

    /** A bit number in a register is signed, and reaches beyond the word that the address names. */
    private static Operand wordHolding(Lowering it) {
        if (!(it.destination() instanceof Operand.Memory && it.source() instanceof Operand.General bit)) {
            return it.destination();
        }
        Address first = it.address(it.destination());
        Term bitsPerWord = Term.number(Integer.numberOfTrailingZeros(it.width.bits()));
        int word = it.code
                .emit(
                        Opcode.SHIFT_RIGHT_SIGNED,
                        Width.signed(bit.bits()),
                        it.code.temporary(),
                        bit.number(),
                        bitsPerWord)
                .target();
        Term distance = new Term(word, Integer.numberOfTrailingZeros(it.width.bytes()), Value.ZERO);
        return new Operand.Memory(
                Registers.ZERO, it.code.calculate(Opcode.ADD, first.base(), distance), first.offset(), false, false);
    }

    private static X86Declaration count(Catalogue set, String name, String help, Operation plain, Operation afterRep) {
        return set.declare(
                        name,
                        help,
                        it -> it.update(
                                it.repeat == Lowering.Repeat.ONCE ? plain : afterRep,
                                it.read(it.source()),
                                Registers.ZERO))
                .takes("reg/mem, reg")
                .sized("wlq");
    }

    private static void swapBytes(Lowering it) {
        int register = it.readRegister(it.destination());
        it.code.compute(IntegerOperation.SWAP_BYTES, it.width, register, Registers.ZERO, Term.register(register));
    }
}
