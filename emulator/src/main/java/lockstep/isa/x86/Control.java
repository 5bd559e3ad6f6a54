package lockstep.isa.x86;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;

/** Jumps, calls, and the other instructions that test conditions. */
final class Control {
    private static final String ANYWHERE = "label/*reg/*mem";

    private Control() {}

    static void declare(Catalogue set) {
        set.declare("jmp", "Jump.", it -> it.code.jump(Opcode.JUMP, it.jumpDestination()))
                .takes(ANYWHERE)
                .sizedByStack(set.wordSuffix());
        set.declare("call", "Push the return address, and jump.", Control::call)
                .takes(ANYWHERE)
                .sizedByStack(set.wordSuffix());
        set.declare("ret retn", "Pop the return address, and jump to it.", Control::ret)
                .takes(" | imm16")
                .sizedByStack(set.wordSuffix())
                .repeatable();
        set.declare("enter", "Make a stack frame of so many bytes.", Control::enter)
                .takes("imm16, imm8")
                .sizedByStack(set.wordSuffix());
        set.declare("leave", "Drop the stack frame: copy %rbp to %rsp, and pop %rbp.", Control::leave)
                .sizedByStack(set.wordSuffix());
        set.declare("jrcxz", "Jump if %rcx is 0.", it -> jumpIfZero(it, Width.W64))
                .takes("label");
        set.declare("jecxz", "Jump if %ecx is 0.", it -> jumpIfZero(it, Width.U32))
                .takes("label");
        loop(set, "loop", "Subtract 1 from %rcx, and jump unless it is 0.", Condition.ALWAYS);
        loop(set, "loope loopz", "As loop, but only if equal.", Condition.EQUAL);
        loop(set, "loopne loopnz", "As loop, but only if not equal.", Condition.NOT_EQUAL);

        conditional(set, "e z", "equal, or zero", Condition.EQUAL);
        conditional(set, "ne nz", "not equal, or not zero", Condition.NOT_EQUAL);
        conditional(set, "l nge", "less (signed)", Condition.LESS);
        conditional(set, "le ng", "less or equal (signed)", Condition.LESS_OR_EQUAL);
        conditional(set, "g nle", "greater (signed)", Condition.GREATER);
        conditional(set, "ge nl", "greater or equal (signed)", Condition.GREATER_OR_EQUAL);
        conditional(set, "b c nae", "below (unsigned), or carry", Condition.BELOW);
        conditional(set, "be na", "below or equal (unsigned)", Condition.BELOW_OR_EQUAL);
        conditional(set, "a nbe", "above (unsigned)", Condition.ABOVE);
        conditional(set, "ae nc nb", "above or equal (unsigned), or no carry", Condition.ABOVE_OR_EQUAL);
        conditional(set, "s", "negative", Condition.NEGATIVE);
        conditional(set, "ns", "not negative", Condition.NOT_NEGATIVE);
        conditional(set, "o", "overflow", Condition.OVERFLOW);
        conditional(set, "no", "no overflow", Condition.NO_OVERFLOW);
        conditional(set, "p pe", "even parity", Condition.EVEN_PARITY);
        conditional(set, "np po", "odd parity", Condition.ODD_PARITY);
    }

    private static void conditional(Catalogue set, String codes, String phrase, Condition condition) {
        set.declare(
                        prefixed("j", codes),
                        "Jump if " + phrase + ".",
                        it -> it.code.jump(Opcode.BRANCH, it.jumpDestination()).when(condition))
                .takes("label");
        set.declare(
                        prefixed("set", codes),
                        "Write 1 if " + phrase + ", else 0.",
                        it -> select(it, condition, Registers.ZERO, Term.number(1)))
                .takes("reg/mem")
                .sized("b");
        set.declare(
                        prefixed("cmov", codes),
                        "Copy if " + phrase + ".",
                        it -> select(it, condition, it.readRegister(it.destination()), it.read(it.source())))
                .takes("reg/mem, reg")
                .sized("wlq");
    }

    private static String prefixed(String stem, String codes) {
        return stem + codes.replace(" ", " " + stem);
    }

    private static void select(Lowering it, Condition condition, int otherwise, Term value) {
        it.produce(
                it.destination(),
                target -> it.code
                        .emit(Opcode.SELECT, it.width, target, otherwise, value)
                        .when(condition));
    }

    private static void call(Lowering it) {
        Address routine = it.jumpDestination();
        it.push(it.word, it.code.inRegister(Term.value(it.site.next())));
        it.code.jump(Opcode.CALL, routine);
    }

    private static void ret(Lowering it) {
        it.pop(it.word, Registers.DESTINATION);
        if (it.operandCount() == 1) {
            it.code.adjust(Registers.RSP, it.read(it.source()));
        }
        it.code.jump(Opcode.RETURN, Address.COMPUTED);
    }

    private static void enter(Lowering it) {
        if (!it.read(it.destination()).equals(Term.ZERO)) {
            it.code.trap(Trap.UNSUPPORTED);
        }
        it.push(it.word, Registers.RBP);
        it.code.move(Width.W64, Registers.RBP, Term.register(Registers.RSP));
        it.code.adjust(Registers.RSP, Term.number(-it.constant()));
    }

    private static void leave(Lowering it) {
        it.code.move(Width.W64, Registers.RSP, Term.register(Registers.RBP));
        it.pop(it.word, Registers.RBP);
    }

    private static void jumpIfZero(Lowering it, Width width) {
        int count = it.code
                .move(width, it.code.temporary(), Term.register(Registers.RCX))
                .target();
        it.code.jump(Opcode.BRANCH_IF_ZERO, it.jumpDestination()).with(count);
    }

    private static void loop(Catalogue set, String names, String help, Condition condition) {
        set.declare(names, help, it -> {
                    it.code.emit(Opcode.ADD, it.word, Registers.RCX, Registers.RCX, Term.number(-1));
                    it.code
                            .jump(Opcode.BRANCH_IF_ZERO, Address.of(it.site.next()))
                            .with(Registers.RCX);
                    it.code.jump(Opcode.BRANCH, it.jumpDestination()).when(condition);
                })
                .takes("label");
    }
}
