package lockstep.check.lookahead;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.object.Role;

/** One thread's instructions as they are run ahead: its place and registers, and the way that it has taken. */
final class Flow {
    final Values values;
    int pc;

    /** What the branches so far wait for. */
    long control;

    /** How many of them have been guessed. */
    int guesses;

    /** Where each branch and computed jump since the latest slot has gone. */
    List<Integer> route = List.of();

    private final Code code;
    private int instructions;

    /** Where the calls that it has made would return to, the latest first. */
    private List<Integer> returns = List.of();

    Flow(Code code, long[] registers, int pc) {
        this(code, new Values(registers), pc);
    }

    private Flow(Code code, Values values, int pc) {
        this.code = code;
        this.values = values;
        this.pc = pc;
    }

    Flow copy() {
        Flow copy = new Flow(code, values.copy(), pc);
        copy.control = control;
        copy.guesses = guesses;
        copy.route = route;
        copy.returns = returns;
        copy.instructions = instructions;
        return copy;
    }

    Op op() {
        return code.op(pc);
    }

    /**
     * Counts the next operation, and says whether anything from there on can go early. The library's x86 primitives are
     * promised to come after all that their caller has done.
     */
    boolean mayEnter() {
        Instruction instruction = code.instructionOf(pc);
        instructions += op().startsInstruction() ? 1 : 0;
        return instructions <= Lookahead.MOST_INSTRUCTIONS
                && (code.isRiscV(pc) || !(instruction.has(Role.SYNCHRONISATION) || instruction.has(Role.INDIVISIBLE)));
    }

    /**
     * Whether it must be guessed where the control operation goes. An assertion is taken to hold, and orders nothing.
     */
    boolean isOpen() {
        return !values.knows(awaited()) && !isAssertion();
    }

    /** Where it goes if it is not open; perhaps {@link Code#NOWHERE}. */
    int destination() {
        Op op = op();
        boolean fallsThrough = op.opcode().isBranch()
                && values.knows(awaited())
                && (!op.condition().holds(values.registers) || values.registers[op.third()] != 0);
        return fallsThrough ? pc + 1 : code.follow(pc, op.address(values.registers));
    }

    /** Where it could go if it is. A return from a call that was made earlier waits until it has loaded its address. */
    List<Integer> ways(JumpTargets targets) {
        Op op = op();
        if (op.opcode() == Opcode.RETURN) {
            return returns.stream()
                    .limit(1)
                    .filter(site -> code.isRiscV(site) == code.isRiscV(pc))
                    .toList();
        }
        if (!values.knows(values.awaitedByAddress(op))) {
            return !code.isRiscV(pc)
                    ? List.of()
                    : targets.of(op).stream()
                            .filter(index ->
                                    code.follow(pc, code.instructionOf(index).address()) == index)
                            .toList();
        }
        return Stream.of(pc + 1, code.follow(pc, op.address(values.registers)))
                .filter(index -> index != Code.NOWHERE)
                .distinct()
                .toList();
    }

    /** Whether where it goes is a part of the route. */
    boolean isRouted() {
        return op().opcode().isBranch() || code.destinationOf(op()) == Code.NOWHERE;
    }

    void goTo(int destination) {
        guesses += isOpen() ? 1 : 0;
        control |= isAssertion() ? 0 : awaited();
        if (isRouted()) {
            route = Stream.concat(route.stream(), Stream.of(destination)).toList();
        }
        if (op().opcode() == Opcode.CALL) {
            returns = Stream.concat(Stream.of(pc + 1), returns.stream()).toList();
        } else if (op().opcode() == Opcode.RETURN) {
            returns = returns.stream().skip(1).toList();
        }
        pc = destination;
    }

    /** What the value waits for that the access at hand would write. */
    long awaitedByData() {
        return op().opcode() == Opcode.LOCK
                ? finishAmo(values.copy(), 0, 0).awaitedBy(code.op(storeOfAmo()).third())
                : values.awaitedBy(op().third());
    }

    /** That value, if it reads another. */
    long stored(long read) {
        return op().opcode() == Opcode.LOCK
                ? finishAmo(values.copy(), read, 0)
                        .registers[code.op(storeOfAmo()).third()]
                : values.registers[op().third()];
    }

    /** Goes past the access at hand. Its result is a value, unless it waits. */
    void complete(long value, long awaited) {
        if (op().opcode() == Opcode.LOCK) {
            finishAmo(values, value, awaited);
            pc = storeOfAmo();
        } else {
            values.set(op(), value, awaited);
        }
        pc++;
    }

    private boolean isAssertion() {
        return code.instructionOf(pc).lastOp().opcode() == Opcode.TRAP;
    }

    private long awaited() {
        return values.awaitedByAddress(op()) | values.awaitedByRest(op());
    }

    private Values finishAmo(Values those, long read, long awaited) {
        those.set(code.op(pc + 1), read, awaited);
        IntStream.range(pc + 2, storeOfAmo()).forEach(index -> those.compute(code.op(index)));
        return those;
    }

    private int storeOfAmo() {
        int index = pc;
        while (code.op(index).opcode() != Opcode.STORE) {
            index++;
        }
        return index;
    }
}
