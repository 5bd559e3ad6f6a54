package lockstep.isa.x86;

import java.util.List;
import java.util.function.IntConsumer;
import lockstep.bytecode.Condition;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Emitter;
import lockstep.isa.Site;
import lockstep.isa.Term;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** One instruction on its way to bytecode: its operands, and ways to read and write them whatever their kind. */
public final class Lowering {
    public final Emitter code = new Emitter();
    final Site site;
    public final Width width;

    /** The size of an address, and of a slot of the stack. */
    final Width word;

    final Repeat repeat;
    public final String mnemonic;

    private final Span span;
    private final List<Operand> operands;
    private boolean lockPending;

    /** The {@code rep} prefixes. */
    enum Repeat {
        ONCE,
        WHILE_EQUAL,
        WHILE_UNEQUAL
    }

    Lowering(
            Site site,
            Statement.Command command,
            List<Operand> operands,
            int bits,
            Width word,
            boolean locked,
            Repeat repeat) {
        this.word = word;
        this.site = site;
        this.span = command.span();
        this.mnemonic = command.keyword();
        this.operands = operands;
        this.width = Width.unsigned(bits);
        this.lockPending = locked;
        this.repeat = repeat;
    }

    public int operandCount() {
        return operands.size();
    }

    public Operand operand(int index) {
        return operands.get(index);
    }

    public Operand source() {
        return operands.get(0);
    }

    public Operand destination() {
        return operands.get(operands.size() - 1);
    }

    /** The first operand, which is an immediate that must be known before linking. */
    public int constant() {
        Value value = ((Operand.Immediate) source()).value();
        if (!value.isNumber()) {
            throw error("expected a constant, not an address, as the first operand");
        }
        return (int) value.number();
    }

    public SourceException error(String reason) {
        return new SourceException(span, reason);
    }

    /** A register at the instruction's size. */
    Operand.General register(int number) {
        return Operand.General.of(number, width.bits());
    }

    /** Makes the instruction atomic from its first load on, as the {@code lock} prefix does. */
    void lock() {
        lockPending = true;
    }

    public Address address(Operand operand) {
        Operand.Memory memory = (Operand.Memory) operand;
        int base = memory.base();
        Term offset = memory.offset();
        if (memory.isNarrow()) {
            base = code.emit(Opcode.ADD, Width.U32, code.temporary(), base, offset)
                    .target();
            offset = Term.ZERO;
        }
        if (memory.segment() != Registers.ZERO) {
            base = base == Registers.ZERO
                    ? memory.segment()
                    : code.calculate(Opcode.ADD, base, Term.register(memory.segment()));
        }
        return new Address(base, offset);
    }

    /** Where a jump goes. */
    Address jumpDestination() {
        if (destination() instanceof Operand.Indirect indirect) {
            code.move(word, Registers.DESTINATION, read(indirect.operand(), word));
            return Address.COMPUTED;
        }
        return address(destination());
    }

    int load(Width size, int target, Address address) {
        if (lockPending) {
            code.lock(size, address);
            lockPending = false;
        }
        return code.load(size, target, address);
    }

    /** The operand's value. Bits above the instruction's size may hold anything. */
    Term read(Operand operand) {
        return read(operand, width);
    }

    public Term read(Operand operand, Width size) {
        if (operand instanceof Operand.Immediate immediate) {
            return Term.value(immediate.value());
        }
        if (operand instanceof Operand.General register) {
            int number = register.number();
            return Term.register(
                    register.isHighByte()
                            ? code.calculate(Opcode.SHIFT_RIGHT, number, Term.number(Byte.SIZE))
                            : number);
        }
        return Term.register(load(size, code.temporary(), address(operand)));
    }

    int readRegister(Operand operand) {
        return code.inRegister(read(operand));
    }

    /** The operand's value, in a register that later writes to the operand leave alone. */
    int readCopy(Operand operand) {
        int value = readRegister(operand);
        return value >= Registers.FIRST_TEMPORARY
                ? value
                : code.move(Width.W64, code.temporary(), Term.register(value)).target();
    }

    public void write(Operand operand, Term value) {
        if (!(operand instanceof Operand.General register)) {
            code.store(width, address(operand), code.inRegister(value));
        } else if (register.isWhole()) {
            code.move(Width.unsigned(register.bits()), register.number(), value);
        } else if (register.isHighByte()) {
            int both = code.calculate(Opcode.SHIFT_LEFT, code.inRegister(value), Term.number(Byte.SIZE));
            code.emit(Opcode.MERGE, Width.U8, both, both, Term.register(register.number()));
            write(Operand.General.of(register.number(), Short.SIZE), Term.register(both));
        } else {
            code.emit(Opcode.MERGE, Width.unsigned(register.bits()), register.number(), register.number(), value);
        }
    }

    /** Writes the result of one operation, which is given the register to put it in, to an operand. */
    void produce(Operand operand, IntConsumer operation) {
        if (operand instanceof Operand.General register && register.isWhole()) {
            operation.accept(register.number());
        } else {
            int result = code.temporary();
            operation.accept(result);
            write(operand, Term.register(result));
        }
    }

    /** {@code destination = destination OPCODE right}, setting the flags. */
    void update(Opcode opcode, Term right) {
        update(opcode, readRegister(destination()), right);
    }

    /** The same, when the destination has been read already. */
    void update(Opcode opcode, int left, Term right) {
        produce(
                destination(),
                target -> code.emit(opcode, width, target, left, right).settingFlags());
    }

    void update(Operation operation, Term right, int third) {
        int left = readRegister(destination());
        produce(
                destination(),
                target -> code.compute(operation, width, target, left, right)
                        .with(third)
                        .settingFlags());
    }

    /** Writes a register if the condition holds, and otherwise leaves all 64 bits of it alone. */
    void writeIf(Condition condition, Operand.General register, int value) {
        int changed = code.move(Width.W64, code.temporary(), Term.register(register.number()))
                .target();
        write(new Operand.General(changed, register.bits(), register.isHighByte()), Term.register(value));
        code.emit(Opcode.SELECT, Width.W64, register.number(), register.number(), Term.register(changed))
                .when(condition);
    }

    void push(Width size, int value) {
        code.store(size, Address.of(Registers.RSP, -size.bytes()), value);
        code.adjust(Registers.RSP, Term.number(-size.bytes()));
    }

    int pop(Width size, int target) {
        code.load(size, target, Address.of(Registers.RSP, 0));
        code.adjust(Registers.RSP, Term.number(size.bytes()));
        return target;
    }

    /** Takes the flags in {@code mask} from a register, and returns one that holds all the flags as they were. */
    int exchangeFlags(int mask, int from) {
        return code.compute(IntegerOperation.EXCHANGE_FLAGS, Width.W64, code.temporary(), from, Term.number(mask))
                .settingFlags()
                .target();
    }
}
