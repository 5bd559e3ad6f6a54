package lockstep.isa.riscv;

import lockstep.bytecode.Ordering;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;
import lockstep.object.Value;

/** Constants, loads and stores. */
final class Transfers {
    private Transfers() {}

    static void declare(RiscV set) {
        set.declare("li", "Load a constant.").form("rd, imm", Transfers::loadImmediate);
        set.declare("la lla la.tls.ie", "Load an address.")
                .form("rd, label", it -> it.code.move(it.word, it.register(0), Term.value(it.value(1))));
        set.declare("lui", "Load a constant into bits 12 to 31.")
                .form("rd, imm", it -> it.code.move(Width.S32, it.register(0), Term.value(it.upper(1))));
        set.declare("auipc", "As lui, plus this instruction's address.").form("rd, imm", Transfers::addUpperToPc);

        load(set, "lb", Width.S8);
        load(set, "lh", Width.S16);
        load(set, "lw", Width.S32);
        load(set, "ld", Width.W64);
        load(set, "lbu", Width.U8);
        load(set, "lhu", Width.U16);
        load(set, "lwu", Width.U32);
        store(set, "sb", Width.U8);
        store(set, "sh", Width.U16);
        store(set, "sw", Width.U32);
        store(set, "sd", Width.W64);
        ordered(set, "b", Width.S8);
        ordered(set, "h", Width.S16);
        ordered(set, "w", Width.S32);
        ordered(set, "d", Width.W64);
    }

    private static void loadImmediate(Operands it) {
        Value value = it.value(1);
        if (value.isNumber()) {
            value = Value.of(
                    it.number(1, it.word.signExtend(1L << (it.word.bits() - 1)), it.word.zeroExtend(-1) >>> 1));
        }
        it.code.move(it.word, it.register(0), Term.value(value));
    }

    private static void addUpperToPc(Operands it) {
        it.code.move(
                it.word,
                it.register(0),
                Term.value(
                        it.isRelocated(1)
                                ? it.upper(1)
                                : it.site.here().add(it.upper(1).number())));
    }

    private static void load(RiscV set, String name, Width width) {
        String fill =
                width == Width.W64 ? "." : name.endsWith("u") ? ", and fill with zeros." : ", and fill with the sign.";
        set.declare(name, "Load " + width.bits() + " bits" + fill)
                .onlyRv64If(width == Width.W64 || width == Width.U32)
                .form("rd, offset(rs)", it -> it.code.load(width, it.register(0), it.address(1)))
                .form("rd, symbol", it -> it.code.load(width, it.register(0), Address.of(it.value(1))));
    }

    private static void ordered(RiscV set, String size, Width width) {
        set.declare("l" + size + ".aq", "As l" + size + ", and before all later accesses.")
                .onlyRv64If(width == Width.W64)
                .form("rd, offset(rs)", it -> {
                    it.code.load(width, it.register(0), it.address(1));
                    it.code.fence(Ordering.ACQUIRE);
                });
        set.declare("s" + size + ".rl", "As s" + size + ", and after all earlier accesses.")
                .onlyRv64If(width == Width.W64)
                .form("rs2, offset(rs1)", it -> {
                    it.code.fence(Ordering.RELEASE);
                    it.code.store(width, it.address(1), it.register(0));
                });
    }

    private static void store(RiscV set, String name, Width width) {
        set.declare(name, "Store " + width.bits() + " bits. With a symbol, rt is overwritten.")
                .onlyRv64If(width == Width.W64)
                .form("rs2, offset(rs1)", it -> it.code.store(width, it.address(1), it.register(0)))
                .form("rs, symbol, rt", it -> {
                    it.code.move(it.word, it.register(2), Term.value(it.value(1)));
                    it.code.store(width, Address.of(it.value(1)), it.register(0));
                });
    }
}
