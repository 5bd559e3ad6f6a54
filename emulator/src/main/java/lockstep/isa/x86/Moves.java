package lockstep.isa.x86;

import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;

/** Instructions that copy and extend values. */
final class Moves {
    /** What {@code pusha} leaves on the stack, from the lowest address. */
    private static final List<Integer> ALL = List.of(
            Registers.RDI,
            Registers.RSI,
            Registers.RBP,
            Registers.RSP,
            Registers.RBX,
            Registers.RDX,
            Registers.RCX,
            Registers.RAX);

    private Moves() {}

    static void declare(Catalogue set) {
        set.declare("mov", "Copy the source to the destination.", Moves::move)
                .takes("imm64, reg | reg/imm, reg/mem | mem, reg")
                .anySize();
        set.declare("movabs", "Copy a 64-bit constant, or to or from a 64-bit address.", Moves::move)
                .takes("imm64/mem, reg | reg, mem")
                .anySize();
        set.declare("movnti", "Store a register; the hint to pass the cache by is ignored.", Moves::move)
                .takes("reg, mem")
                .sized("lq");
        extension(set, "movzb movzx", "Copy 8 bits, and fill with zeros.", Width.U8, "wlq");
        extension(set, "movzw movzx", "Copy 16 bits, and fill with zeros.", Width.U16, "lq");
        extension(set, "movsb movsx", "Copy 8 bits, and fill with the sign.", Width.S8, "wlq");
        extension(set, "movsw movsx", "Copy 16 bits, and fill with the sign.", Width.S16, "lq");
        extension(set, "movsl movsx movsxd", "Copy 32 bits, and fill with the sign.", Width.S32, "q");
        widenAccumulator(set, "cbtw cbw", "Sign-extend %al to %ax.", Width.S8);
        widenAccumulator(set, "cwtl cwde", "Sign-extend %ax to %eax.", Width.S16);
        widenAccumulator(set, "cltq cdqe", "Sign-extend %eax to %rax.", Width.S32);
        spreadSign(set, "cwtd cwd", "Fill %dx with the sign of %ax.", Width.U16);
        spreadSign(set, "cltd cdq", "Fill %edx with the sign of %eax.", Width.U32);
        spreadSign(set, "cqto cqo", "Fill %rdx with the sign of %rax.", Width.W64);
        set.declare("lea", "Compute an address, without reading memory.", Moves::loadAddress)
                .takes("mem, reg")
                .sized("wlq");
        set.declare("push", "Put a value on the stack.", it -> it.push(it.width, it.readRegister(it.source())))
                .takes("reg/mem/imm")
                .sizedByStack("w" + set.wordSuffix());
        set.declare("pop", "Take a value off the stack.", Moves::pop)
                .takes("reg/mem")
                .sizedByStack("w" + set.wordSuffix());
        if (set.word() != Width.W64) {
            set.declare("pusha", "Push %eax, %ecx, %edx, %ebx, %esp as it was, %ebp, %esi and %edi.", Moves::pushAll)
                    .sizedByStack("l");
            set.declare("popa", "Pop what pusha has pushed, but for %esp.", Moves::popAll)
                    .sizedByStack("l");
        }
    }

    private static void move(Lowering it) {
        if (it.source() instanceof Operand.Memory) {
            it.produce(it.destination(), target -> it.load(it.width, target, it.address(it.source())));
        } else {
            it.write(it.destination(), it.read(it.source()));
        }
    }

    private static void extension(Catalogue set, String names, String help, Width from, String sizes) {
        set.declare(names, help, it -> extend(it, it.source(), from, (Operand.General) it.destination()))
                .takes("reg" + from.bits() + "/mem, reg")
                .sized(sizes);
    }

    private static void widenAccumulator(Catalogue set, String names, String help, Width from) {
        Operand.General narrow = Operand.General.of(Registers.RAX, from.bits());
        Operand.General wide = Operand.General.of(Registers.RAX, 2 * from.bits());
        set.declare(names, help, it -> extend(it, narrow, from, wide));
    }

    private static void extend(Lowering it, Operand source, Width from, Operand.General to) {
        boolean inOneStep = to.bits() == Long.SIZE || (to.isWhole() && !from.fillsWithSign());
        int extended = inOneStep ? to.number() : it.code.temporary();
        if (source instanceof Operand.Memory) {
            it.load(from, extended, it.address(source));
        } else {
            it.code.move(from, extended, it.read(source));
        }
        if (!inOneStep) {
            it.write(to, Term.register(extended));
        }
    }

    private static void spreadSign(Catalogue set, String names, String help, Width width) {
        Term topBit = Term.number(width.bits() - 1);
        set.declare(
                names,
                help,
                it -> it.produce(
                        Operand.General.of(Registers.RDX, width.bits()),
                        target -> it.code.emit(Opcode.SHIFT_RIGHT_SIGNED, width, target, Registers.RAX, topBit)));
    }

    private static void loadAddress(Lowering it) {
        Operand.Memory memory = (Operand.Memory) it.source();
        Width width = memory.isNarrow() ? Width.U32 : it.width;
        it.produce(it.destination(), target -> it.code.emit(Opcode.ADD, width, target, memory.base(), memory.offset()));
    }

    private static void pop(Lowering it) {
        if (it.destination() instanceof Operand.General register && register.number() != Registers.RSP) {
            it.produce(register, target -> it.pop(it.width, target));
        } else {
            // The destination may depend on the stack pointer, and then sees it after the pop.
            it.write(it.destination(), Term.register(it.pop(it.width, it.code.temporary())));
        }
    }

    private static void pushAll(Lowering it) {
        for (int slot = ALL.size() - 1; slot >= 0; slot--) {
            it.code.store(
                    it.word, Address.of(Registers.RSP, (long) (slot - ALL.size()) * Integer.BYTES), ALL.get(slot));
        }
        it.code.adjust(Registers.RSP, Term.number((long) -ALL.size() * Integer.BYTES));
    }

    private static void popAll(Lowering it) {
        for (int slot = 0; slot < ALL.size(); slot++) {
            if (ALL.get(slot) != Registers.RSP) {
                it.code.load(it.word, ALL.get(slot), Address.of(Registers.RSP, (long) slot * Integer.BYTES));
            }
        }
        it.code.adjust(Registers.RSP, Term.number((long) ALL.size() * Integer.BYTES));
    }
}
