package lockstep.isa.riscv;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;

/** Branches, jumps and calls. */
final class Jumps {
    private Jumps() {}

    static void declare(RiscV set) {
        branch(set, "beq", "equal", Condition.EQUAL, true);
        branch(set, "bne", "not equal", Condition.NOT_EQUAL, true);
        branch(set, "blt", "less", Condition.LESS, true);
        branch(set, "ble", "less or equal", Condition.LESS_OR_EQUAL, true);
        branch(set, "bgt", "greater", Condition.GREATER, true);
        branch(set, "bge", "greater or equal", Condition.GREATER_OR_EQUAL, true);
        branch(set, "bltu", "less (unsigned)", Condition.BELOW, false);
        branch(set, "bleu", "less or equal (unsigned)", Condition.BELOW_OR_EQUAL, false);
        branch(set, "bgtu", "greater (unsigned)", Condition.ABOVE, false);
        branch(set, "bgeu", "greater or equal (unsigned)", Condition.ABOVE_OR_EQUAL, false);

        set.declare("j b tail", "Jump.").form("label", it -> jump(it, Registers.ZERO, Address.of(it.value(0))));
        set.declare("jal call", "Jump, and put the return address in rd, or else in ra.")
                .form("label", it -> jump(it, Registers.RA, Address.of(it.value(0))))
                .form("rd, label", it -> jump(it, it.register(0), Address.of(it.value(1))));
        indirect(set.declare("jr", "Jump to the address in a register."), Registers.ZERO);
        indirect(set.declare("jalr", "As jal, to the address in a register."), Registers.RA)
                .form("rd, offset(rs)", it -> jumpThrough(it, it.register(0), it.address(1)))
                .form("rd, rs", it -> jumpThrough(it, it.register(0), Address.of(it.register(1), 0)))
                .form(
                        "rd, rs, offset",
                        it -> jumpThrough(it, it.register(0), new Address(it.register(1), it.small(2))));
        set.declare("ret", "Jump to the address in ra.")
                .form("", it -> jumpThrough(it, Registers.ZERO, Address.of(Registers.RA, 0)));
    }

    private static void branch(RiscV set, String name, String phrase, Condition condition, boolean hasZeroForm) {
        set.declare(name, "Jump if " + phrase + ".").form("rs1, rs2, label", it -> {
            it.code.compare(Width.W64, it.register(0), it.registerTerm(1));
            it.code.branch(condition, it.value(2));
        });
        if (hasZeroForm) {
            set.declare(name + "z", "Compare with 0, and jump if " + phrase + ".")
                    .form("rs, label", it -> {
                        it.code.compare(Width.W64, it.register(0), Term.ZERO);
                        it.code.branch(condition, it.value(1));
                    });
        }
    }

    private static RiscVDeclaration indirect(RiscVDeclaration declaration, int link) {
        return declaration
                .form("rs", it -> jumpThrough(it, link, Address.of(it.register(0), 0)))
                .form("offset(rs)", it -> jumpThrough(it, link, it.address(0)))
                .form("rs, offset", it -> jumpThrough(it, link, new Address(it.register(0), it.small(1))));
    }

    private static void jumpThrough(Operands it, int link, Address address) {
        it.code.emit(Opcode.ADD, Width.W64, Registers.DESTINATION, address.base(), address.offset());
        if (link == Registers.ZERO && address.base() == Registers.RA) {
            it.code.jump(Opcode.RETURN, Address.COMPUTED);
        } else {
            jump(it, link, Address.COMPUTED);
        }
    }

    private static void jump(Operands it, int link, Address destination) {
        if (link != Registers.ZERO) {
            it.code.move(Width.W64, link, Term.value(it.site.next()));
        }
        it.code.jump(link == Registers.RA ? Opcode.CALL : Opcode.JUMP, destination);
    }
}
