package lockstep.isa.x86;

import java.util.function.Consumer;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;
import lockstep.object.Value;

/** The string instructions. Under {@code rep} each element is one instruction, so interrupts fall between them. */
final class Strings {
    private static final Address FROM = Address.of(Registers.RSI, 0);
    private static final Address TO = Address.of(Registers.RDI, 0);

    private Strings() {}

    static void declare(Catalogue set) {
        string(set, "movs", "Copy (%rsi) to (%rdi), and step both.", false, Strings::copy)
                .takes(" | mem, mem");
        string(set, "stos", "Store %rax at (%rdi), and step %rdi.", false, Strings::store)
                .takes(" | reg, mem | mem");
        string(set, "lods", "Load %rax from (%rsi), and step %rsi.", false, Strings::load)
                .takes(" | mem, reg | mem");
        string(set, "cmps", "Compare (%rsi) with (%rdi), and step both.", true, Strings::compare)
                .takes(" | mem, mem");
        string(set, "scas", "Compare %rax with (%rdi), and step %rdi.", true, Strings::scan)
                .takes(" | mem, reg | mem");
        direction(set, "cld", "Make string instructions step upwards.", 0);
        direction(set, "std", "Make string instructions step downwards.", -2);
    }

    private static void direction(Catalogue set, String name, String help, int direction) {
        set.declare(name, help, it -> it.code.move(Width.W64, Registers.DIRECTION, Term.number(direction)));
    }

    private static X86Declaration string(
            Catalogue set, String name, String help, boolean compares, Consumer<Lowering> element) {
        return set.declare(name, help, it -> repeat(it, compares, element))
                .anySize()
                .repeatable();
    }

    private static void repeat(Lowering it, boolean compares, Consumer<Lowering> element) {
        if (it.repeat == Lowering.Repeat.ONCE) {
            element.accept(it);
            return;
        }
        Address done = Address.of(it.site.next());
        it.code.jump(Opcode.BRANCH_IF_ZERO, done).with(Registers.RCX);
        element.accept(it);
        it.code.adjust(Registers.RCX, Term.number(-1));
        it.code.jump(Opcode.BRANCH_IF_ZERO, done).with(Registers.RCX);
        Condition again = it.repeat == Lowering.Repeat.WHILE_EQUAL ? Condition.EQUAL : Condition.NOT_EQUAL;
        it.code.branch(compares ? again : Condition.ALWAYS, it.site.here());
    }

    private static void copy(Lowering it) {
        it.code.store(it.width, TO, fetch(it, FROM));
        step(it, FROM);
        step(it, TO);
    }

    private static void store(Lowering it) {
        it.code.store(it.width, TO, Registers.RAX);
        step(it, TO);
    }

    private static void load(Lowering it) {
        it.write(it.register(Registers.RAX), Term.register(fetch(it, FROM)));
        step(it, FROM);
    }

    private static void compare(Lowering it) {
        it.code.compare(it.width, fetch(it, FROM), Term.register(fetch(it, TO)));
        step(it, FROM);
        step(it, TO);
    }

    private static void scan(Lowering it) {
        it.code.compare(it.width, Registers.RAX, Term.register(fetch(it, TO)));
        step(it, TO);
    }

    private static int fetch(Lowering it, Address address) {
        return it.code.load(it.width, it.code.temporary(), address);
    }

    private static void step(Lowering it, Address pointer) {
        int size = it.width.bytes();
        it.code.adjust(
                pointer.base(), new Term(Registers.DIRECTION, Integer.numberOfTrailingZeros(size), Value.of(size)));
    }
}
