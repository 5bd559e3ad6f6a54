package lockstep.isa.x86;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Atomic;
import lockstep.isa.Checks;
import lockstep.isa.Emitter;
import lockstep.isa.Term;

/** Exchanges and fences: what locks are made of. */
final class Synchronisation {
    private Synchronisation() {}

    static void declare(Catalogue set) {
        set.declare("xchg", "Swap two values. With memory it is atomic, even without lock.", Synchronisation::exchange)
                .takes("reg, reg/mem | mem, reg")
                .anySize()
                .lockable();
        set.declare(
                        "xadd",
                        "Add the source to the destination, and put the old destination in the source.",
                        Synchronisation::exchangeAndAdd)
                .takes("reg, reg/mem")
                .anySize()
                .lockable();
        set.declare(
                        "cmpxchg",
                        "If the destination equals %rax, write the source to it and set ZF; else load it into %rax.",
                        Synchronisation::compareAndExchange)
                .takes("reg, reg/mem")
                .anySize()
                .lockable();
        set.declare(
                        "cmpxchg8b",
                        "As cmpxchg on 8 bytes: expects %edx:%eax, writes %ecx:%ebx.",
                        it -> compareAndExchangePair(it, Width.U32))
                .takes("mem")
                .lockable();
        set.declare(
                        "cmpxchg16b",
                        "As cmpxchg on 16 bytes: expects %rdx:%rax, writes %rcx:%rbx.",
                        it -> compareAndExchangePair(it, Width.W64))
                .takes("mem")
                .lockable();
        fence(set, "mfence", "Finish all earlier loads and stores first: drains the store buffer.", Ordering.ALL);
        fence(set, "sfence", "Keep earlier stores before later stores, as tso does anyway.", Ordering.STORE_STORE);
        fence(
                set,
                "lfence",
                "Keep earlier loads before later accesses, as tso does anyway.",
                Ordering.LOAD_LOAD | Ordering.LOAD_STORE);
        set.declare("pause", "Hint that this is a spin loop.", it -> {});
        set.declare(
                        "assert",
                        Checks.ASSERT,
                        it -> Checks.assertNotZero(it.code, it.site, it.width, it.read(it.source())))
                .takes("reg/mem")
                .anySize();
        set.declare(
                        "assert_eq",
                        Checks.ASSERT_EQUAL,
                        it -> Checks.assertEqual(
                                it.code, it.site, it.width, it.read(it.source()), it.read(it.destination())))
                .takes("reg/imm, reg/mem | mem, reg")
                .anySize();
        set.declare("critical_enter", Checks.ENTER, it -> Checks.mark(it.code, true));
        set.declare("critical_exit", Checks.LEAVE, it -> Checks.mark(it.code, false));
        for (Atomic atomic : Atomic.values()) {
            borrowed(set, atomic, Width.S32, "reg32/reg64");
            borrowed(set, atomic, Width.W64, "reg64");
        }
    }

    /** RISC-V's atomics keep their own order of operands: result, source, address. */
    private static void borrowed(Catalogue set, Atomic atomic, Width width, String register) {
        boolean hasSource = atomic != Atomic.LR;
        set.declare(atomic.mnemonic(width), atomic.help(), it -> {
                    int source = hasSource ? it.readRegister(it.operand(1)) : Registers.ZERO;
                    int result = atomic.emit(it.code, it.mnemonic, width, source, it.address(it.destination()));
                    it.write(it.operand(0), Term.register(result));
                })
                .takes((register + ", ").repeat(hasSource ? 2 : 1) + "mem");
    }

    private static void fence(Catalogue set, String name, String help, int ordering) {
        set.declare(name, help, it -> it.code.fence(ordering));
    }

    private static void exchange(Lowering it) {
        boolean memoryFirst = it.source() instanceof Operand.Memory;
        Operand place = memoryFirst ? it.source() : it.destination();
        Operand register = memoryFirst ? it.destination() : it.source();
        it.lock();
        int old = it.readCopy(place);
        it.write(place, it.read(register));
        it.write(register, Term.register(old));
    }

    private static void exchangeAndAdd(Lowering it) {
        int old = it.readCopy(it.destination());
        it.update(Opcode.ADD, old, it.read(it.source()));
        if (!it.source().equals(it.destination())) {
            it.write(it.source(), Term.register(old));
        }
    }

    private static void compareAndExchange(Lowering it) {
        int old = it.readCopy(it.destination());
        int replacement = it.readRegister(it.source());
        it.code.compare(it.width, Registers.RAX, Term.register(old));
        if (it.destination() instanceof Operand.General register) {
            it.writeIf(Condition.EQUAL, register, replacement);
        } else {
            storeEither(it, it.width, it.address(it.destination()), old, replacement);
        }
        it.writeIf(Condition.NOT_EQUAL, it.register(Registers.RAX), old);
    }

    private static void compareAndExchangePair(Lowering it, Width half) {
        Address first = it.address(it.destination());
        Address second = first.plus(half.bytes());
        int low = it.load(half, it.code.temporary(), first);
        int high = it.load(half, it.code.temporary(), second);
        int flags = it.exchangeFlags(0, Registers.ZERO);
        int lowDiffers = it.code.calculate(Opcode.XOR, low, Term.register(Registers.RAX));
        int highDiffers = it.code.calculate(Opcode.XOR, high, Term.register(Registers.RDX));
        it.code
                .emit(Opcode.OR, half, Registers.DISCARD, lowDiffers, Term.register(highDiffers))
                .settingFlags();
        it.exchangeFlags(Flags.ALL & ~Flags.ZERO, flags);
        storeEither(it, half, first, low, Registers.RBX);
        storeEither(it, half, second, high, Registers.RCX);
        it.code
                .emit(Opcode.SELECT, Width.W64, Registers.RAX, Registers.RAX, Term.register(low))
                .when(Condition.NOT_EQUAL);
        it.code
                .emit(Opcode.SELECT, Width.W64, Registers.RDX, Registers.RDX, Term.register(high))
                .when(Condition.NOT_EQUAL);
    }

    /** A comparison that fails writes the old value back, so without lock it can undo another core's store. */
    private static void storeEither(Lowering it, Width width, Address address, int old, int replacement) {
        Emitter.Draft chosen = it.code.emit(Opcode.SELECT, width, it.code.temporary(), old, Term.register(replacement));
        it.code.store(width, address, chosen.when(Condition.EQUAL).target());
    }
}
