package lockstep.isa.ostep;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Atomic;
import lockstep.isa.Checks;
import lockstep.isa.Cost;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.Site;
import lockstep.isa.Term;
import lockstep.object.RelocatableOp;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** The instructions of {@code x86.py}. */
public final class Ostep implements InstructionSet {
    /** The dialect's {@code %sp}, which counts cells, and so is not the machine's stack pointer. */
    public static final int SP = Registers.R12;

    static final Map<String, Integer> REGISTERS = Map.of(
            "ax",
            Registers.RAX,
            "bx",
            Registers.RBX,
            "cx",
            Registers.RCX,
            "dx",
            Registers.RDX,
            "ex",
            Registers.R8,
            "fx",
            Registers.R9,
            "sp",
            SP,
            "bp",
            Registers.RBP);

    /** What the last {@code test} found, as one of three bits. Before the first, no condition holds. */
    private static final int FINDING = Registers.R13;

    private static final int LESS = 1;
    private static final int EQUAL = 2;
    private static final int GREATER = 4;
    private static final Address TOP = OstepOperands.addressOf(Term.register(SP));

    private final Map<String, OstepDeclaration> byName = new LinkedHashMap<>();

    private record OstepDeclaration(
            List<String> names, List<String> forms, int cycles, String help, Consumer<OstepOperands> meaning)
            implements Declaration {
        @Override
        public String remarks() {
            return "";
        }
    }

    public Ostep() {
        declare(
                "mov",
                "reg/imm, reg/mem | mem, reg",
                "Copy the source to the destination.",
                it -> it.write(1, it.read(0)));
        declare("lea", "mem, reg", "Compute an address.", it -> it.write(1, it.cell(0)));
        declare("add", "reg/imm, reg", "Add the source to the destination.", it -> update(it, Opcode.ADD));
        declare("sub", "reg/imm, reg", "Subtract the source from the destination.", it -> update(it, Opcode.SUBTRACT));
        declare("mul", "reg/imm, reg", "Multiply the destination by the source.", it -> update(it, Opcode.MULTIPLY));
        declare(
                "neg",
                "reg",
                "Subtract from 0.",
                it -> it.code.emit(Opcode.SUBTRACT, Width.W64, it.register(0), Registers.ZERO, it.read(0)));
        declare("test", "reg/imm, reg/imm", "Compare the second operand with the first.", Ostep::test);
        declare("j", "label", "Jump.", it -> it.code.jump(Opcode.JUMP, Address.of(it.label(0))));
        branch("je", "equal", EQUAL);
        branch("jne", "not equal", LESS | GREATER);
        branch("jlt", "less", LESS);
        branch("jlte", "less or equal", LESS | EQUAL);
        branch("jgt", "greater", GREATER);
        branch("jgte", "greater or equal", GREATER | EQUAL);
        declare(
                "push",
                "reg/mem",
                "Push a register, or the address of a memory operand.",
                it -> push(it, it.kinds().contains("mem") ? it.cell(0) : it.read(0)));
        declare(
                "pop",
                "reg | ",
                "Pop a value.",
                it -> pop(it, it.kinds().isEmpty() ? Registers.DISCARD : it.register(0)));
        declare("call", "label", "Push the return address, and jump.", it -> {
            push(it, Term.value(it.site.next()));
            it.code.jump(Opcode.CALL, Address.of(it.label(0)));
        });
        declare("ret", "", "Pop the return address, and jump to it.", it -> {
            pop(it, Registers.DESTINATION);
            it.code.jump(Opcode.RETURN, Address.COMPUTED);
        });
        declare("xchg", "reg, mem", "Swap, atomically.", it -> atomic(it, Atomic.AMOSWAP));
        declare(
                "fetchadd",
                "reg, mem",
                "Add the register to memory, and load the old value, atomically.",
                it -> atomic(it, Atomic.AMOADD));
        declare("yield", "", "Let another thread run.", it -> it.code.emit(Opcode.YIELD, Term.ZERO));
        declare(
                "assert_eq",
                "reg/imm, reg/mem",
                Checks.ASSERT_EQUAL,
                it -> Checks.assertEqual(it.code, it.site, Width.W64, it.read(0), it.read(1)));
        declare("critical_enter", "", Checks.ENTER, it -> Checks.mark(it.code, true));
        declare("critical_exit", "", Checks.LEAVE, it -> Checks.mark(it.code, false));
        declare("nop", "", "Do nothing.", it -> {});
        declare("halt", "", "End this thread.", it -> it.code.emit(Opcode.EXIT, Term.ZERO));
    }

    /** The name of a register in the register file, if the dialect has one. */
    public static Optional<String> nameOf(int number) {
        return REGISTERS.keySet().stream()
                .filter(name -> Objects.equals(REGISTERS.get(name), number))
                .findFirst();
    }

    @Override
    public List<? extends Declaration> declarations() {
        return List.copyOf(byName.values());
    }

    @Override
    public List<? extends Declaration> declarationsOf(String word) {
        return Stream.ofNullable(byName.get(word)).toList();
    }

    @Override
    public boolean isPrefix(String keyword) {
        return false;
    }

    @Override
    public boolean knows(String keyword) {
        return byName.containsKey(keyword);
    }

    @Override
    public Collection<String> mnemonics() {
        return List.copyOf(byName.keySet());
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return Optional.ofNullable(REGISTERS.get(name)).map(number -> new NamedRegister(number, Width.W64));
    }

    @Override
    public List<RelocatableOp> lower(List<Span> prefixes, Statement.Command command, Site site) {
        OstepDeclaration declaration = requireNonNull(byName.get(command.keyword()));
        OstepOperands operands = new OstepOperands(site, site.parser().operands(command.tail()));
        String kinds = String.join(", ", operands.kinds());
        if (declaration.forms().stream()
                .noneMatch(
                        form -> kinds.matches(form.replaceAll("[\\w/]+", "($0)").replace('/', '|')))) {
            String usage = Declaration.usageOf(declaration.forms());
            throw new SourceException(
                    command.span(), "'" + command.keyword() + "' cannot take these operands; it takes  " + usage);
        }
        declaration.meaning().accept(operands);
        return operands.code.finish(declaration.cycles());
    }

    private void declare(String name, String forms, String help, Consumer<OstepOperands> meaning) {
        int cycles = name.equals("mul") ? Cost.MULTIPLY : Cost.USUAL;
        byName.put(name, new OstepDeclaration(List.of(name), List.of(forms.split(" \\| ", -1)), cycles, help, meaning));
    }

    private void branch(String name, String phrase, int findings) {
        declare(name, "label", "Jump if test found its second operand " + phrase + ".", it -> {
            it.code
                    .emit(Opcode.AND, Width.W64, Registers.DISCARD, FINDING, Term.number(findings))
                    .settingFlags();
            it.code.branch(Condition.NOT_EQUAL, it.label(0));
        });
    }

    private static void update(OstepOperands it, Opcode opcode) {
        it.code.emit(opcode, Width.W64, it.register(1), it.register(1), it.read(0));
    }

    private static void test(OstepOperands it) {
        it.code.compare(Width.W64, it.code.inRegister(it.read(1)), it.read(0));
        it.code.move(Width.W64, FINDING, Term.number(EQUAL));
        it.code
                .emit(Opcode.SELECT, Width.W64, FINDING, FINDING, Term.number(LESS))
                .when(Condition.LESS);
        it.code
                .emit(Opcode.SELECT, Width.W64, FINDING, FINDING, Term.number(GREATER))
                .when(Condition.GREATER);
    }

    /** The value is taken after the stack pointer has moved, as in {@code x86.py}. */
    private static void push(OstepOperands it, Term value) {
        it.code.adjust(SP, Term.number(-Cells.STRIDE));
        it.code.store(Width.W64, TOP, it.code.inRegister(value));
    }

    private static void pop(OstepOperands it, int target) {
        it.code.load(Width.W64, target, TOP);
        it.code.adjust(SP, Term.number(Cells.STRIDE));
    }

    private static void atomic(OstepOperands it, Atomic atomic) {
        it.write(0, Term.register(atomic.emit(it.code, "", Width.W64, it.register(0), it.address(1))));
    }
}
