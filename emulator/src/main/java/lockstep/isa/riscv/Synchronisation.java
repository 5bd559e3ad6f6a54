package lockstep.isa.riscv;

import lockstep.bytecode.Ordering;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Atomic;
import lockstep.isa.Checks;
import lockstep.isa.Term;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** Atomics and fences, which locks are made of, and the checks that test them. */
final class Synchronisation {
    private Synchronisation() {}

    static void declare(RiscV set) {
        for (Atomic atomic : Atomic.values()) {
            atomic(set, atomic, Width.S32);
            atomic(set, atomic, Width.W64);
        }

        set.declare("fence", "Keep earlier accesses (r, w) before later ones; w before r drains the store buffer.")
                .form("", it -> it.code.fence(Ordering.ALL))
                .form("before, after", Synchronisation::fence);
        set.declare("fence.tso", "Order everything but a store before a load.")
                .form("", it -> it.code.fence(Ordering.ALL & ~Ordering.STORE_LOAD));
        set.declare("fence.i", "Order instruction fetches; does nothing here.").form("", it -> {});
        set.declare("assert", Checks.ASSERT)
                .form("rs", it -> Checks.assertNotZero(it.code, it.site, it.word, it.registerTerm(0)));
        set.declare("assert_eq", Checks.ASSERT_EQUAL)
                .form(
                        "rs1, rs2",
                        it -> Checks.assertEqual(it.code, it.site, it.word, it.registerTerm(0), it.registerTerm(1)))
                .form(
                        "rs, imm",
                        it -> Checks.assertEqual(
                                it.code, it.site, it.word, it.registerTerm(0), Term.value(it.value(1))));
        set.declare("critical_enter", Checks.ENTER).form("", it -> Checks.mark(it.code, true));
        set.declare("critical_exit", Checks.LEAVE).form("", it -> Checks.mark(it.code, false));
        set.declare("pause", "Hint that this is a spin loop.").form("", it -> {});
    }

    private static void atomic(RiscV set, Atomic atomic, Width width) {
        boolean hasSource = atomic != Atomic.LR;
        set.declare(atomic.mnemonic(width), atomic.help())
                .onlyRv64If(width == Width.W64)
                .atomic()
                .form(hasSource ? "rd, rs2, (rs1)" : "rd, (rs1)", it -> {
                    int last = hasSource ? 2 : 1;
                    Address address = it.address(last);
                    if (!address.offset().equals(Term.ZERO)) {
                        throw new SourceException(
                                it.span(last), "an atomic instruction takes no offset; add it to the register first");
                    }
                    int result = atomic.emit(
                            it.code, it.mnemonic, width, hasSource ? it.register(1) : Registers.ZERO, address);
                    it.code.move(it.word, it.register(0), Term.register(result));
                });
    }

    private static void fence(Operands it) {
        it.code.fence(Ordering.between(accesses(it.span(0)), accesses(it.span(1))));
    }

    private static String accesses(Span letters) {
        if (!letters.text().matches("i?o?r?w?|0")) {
            throw new SourceException(letters, "expected some of the letters iorw, in that order, as in 'fence rw, w'");
        }
        return letters.text();
    }
}
