package lockstep.cpu;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.memory.Pages;

/**
 * Runs operations until time is up, or until one needs more than {@link Shortcuts} offers. The caller carries that one
 * out, and reports it with {@link #complete}.
 */
public final class Interpreter {
    /** The longest stretch of one {@link #run}, which keeps its counts within their bits. */
    private static final long MOST_CYCLES = 1 << 30;

    private final Code code;
    private final Step[] steps;
    private final Shortcuts shortcuts;
    private long clock;
    private long instructions;

    public Interpreter(Executable executable, Shortcuts shortcuts) {
        this.code = executable.code;
        this.steps = executable.steps;
        this.shortcuts = shortcuts;
    }

    /** The cycle counter. */
    public long clock() {
        return clock;
    }

    public long instructions() {
        return instructions;
    }

    /** Lets time pass without executing anything, unless it is later than that already. */
    public void waitUntil(long time) {
        clock = Math.max(clock, time);
    }

    /** Counts instructions that were never executed, because their effect was known. */
    public void account(long cycles, long count) {
        clock += cycles;
        instructions += count;
    }

    public Op next(Context context) {
        return steps[context.pc].op;
    }

    /** Moves past an operation that the caller has carried out. */
    public void complete(Context context, long result) {
        Op op = steps[context.pc++].op;
        context.registers[op.target()] = op.width().fit(result);
        account(op.cycles(), op.startsInstruction() ? 1 : 0);
    }

    /**
     * Runs, and starts no instruction once the clock has reached {@code horizon}.
     *
     * @return whether it stopped at an operation for the caller to carry out
     */
    public boolean run(Context context, long horizon) {
        long[] registers = context.registers;
        Step step = steps[context.pc];
        // The meter counts up from below zero, and passes it at the horizon.
        long start = horizon <= clock ? 0 : -Math.min(horizon - clock, MOST_CYCLES) << Step.CYCLES_SHIFT;
        long meter = start;
        // Each case reads its own operands. HotSpot would compute whatever cases share before every dispatch.
        running:
        while (meter < 0 || step.cost == 0) {
            Step next = step.next;
            switch (step.key) {
                case Step.MOVE -> registers[step.target] = step.fit(step.operand(registers));
                case Step.ADD_CONSTANT -> registers[step.target] = registers[step.left] + step.constant;
                case Step.ADD -> registers[step.target] = step.fit(registers[step.left] + step.operand(registers));
                case Step.SUBTRACT -> registers[step.target] = step.fit(registers[step.left] - step.operand(registers));
                case Step.AND -> registers[step.target] = step.fit(registers[step.left] & step.operand(registers));
                case Step.XOR -> registers[step.target] = step.fit(registers[step.left] ^ step.operand(registers));
                case Step.SHIFT_LEFT_CONSTANT -> registers[step.target] = step.fit(registers[step.left] << step.count);
                case Step.SHIFT_RIGHT_CONSTANT ->
                    registers[step.target] = step.fit(step.zeroExtend(registers[step.left]) >>> step.count);
                case Step.MULTIPLY -> registers[step.target] = step.fit(registers[step.left] * step.operand(registers));
                case Step.ADD_SETTING_FLAGS ->
                    registers[step.target] = step.fit(
                            Alu.addSettingFlags(registers, step.width, registers[step.left], step.operand(registers)));
                case Step.SUBTRACT_SETTING_FLAGS ->
                    registers[step.target] = step.fit(Alu.subtractSettingFlags(
                            registers, step.width, registers[step.left], step.operand(registers)));
                case Step.AND_SETTING_FLAGS ->
                    registers[step.target] = step.fit(
                            Alu.setFlags(registers, step.width, registers[step.left] & step.operand(registers), 0));
                case Step.ARITHMETIC -> {
                    if (!Alu.tryToApply(step.op, registers)) {
                        break running;
                    }
                }
                case Step.LOAD -> {
                    long address = registers[step.left] + step.operand(registers);
                    byte[] page = shortcuts.pageToRead(address, step.bytes);
                    if (page == null) {
                        break running;
                    }
                    registers[step.target] = Pages.read(page, address, step.bytes) & step.keep;
                }
                case Step.STORE -> {
                    long address = registers[step.left] + step.operand(registers);
                    byte[] page = shortcuts.pageToWrite(address, step.bytes);
                    if (page == null) {
                        break running;
                    }
                    Pages.write(page, address, step.bytes, registers[step.third]);
                }
                case Step.JUMP -> next = step.taken;
                case Step.BRANCH_IF_EQUAL -> next = Flags.isZero(registers) ? step.taken : next;
                case Step.BRANCH_UNLESS_EQUAL -> next = Flags.isZero(registers) ? next : step.taken;
                case Step.BRANCH -> next = step.op.condition().holds(registers) ? step.taken : next;
                case Step.CALL -> {
                    context.noteCall(step.index);
                    next = step.taken;
                }
                case Step.RETURN -> {
                    int caller = code.indexOf(registers[step.left] + step.operand(registers));
                    if (caller == Code.NOWHERE) {
                        break running;
                    }
                    context.noteReturn();
                    next = steps[caller];
                }
                case Step.CONTROL -> {
                    int destination = destination(step, context);
                    if (destination == Code.NOWHERE) {
                        break running;
                    }
                    next = steps[destination];
                }
                case Step.WATCH -> {
                    if (step.op.condition().holds(registers) && !shortcuts.skipsWatch((int) step.constant)) {
                        break running;
                    }
                }
                default -> {
                    break running;
                }
            }
            meter += step.cost;
            step = next;
        }
        context.pc = step.index;
        account((meter - start) >> Step.CYCLES_SHIFT, (meter - start) & Integer.MAX_VALUE);
        return meter < 0 || step.cost == 0;
    }

    /** Why {@link #run} stopped at an arithmetic or control operation. */
    public static Fault faultOf(Op op, Context context, Program program) {
        if (op.opcode().kind() == Opcode.Kind.CONTROL) {
            return badJump(op, program.symbols().describe(op.address(context.registers)));
        }
        try {
            Alu.apply(op, context.registers);
        } catch (Fault fault) {
            return fault;
        }
        throw new IllegalArgumentException(op.opcode() + " does not fault");
    }

    private static Fault badJump(Op op, String place) {
        String reason = op.opcode() == Opcode.RETURN
                ? "cannot return to " + place
                        + ": the return address has been overwritten, or the stack is out of balance"
                : "cannot " + (op.opcode() == Opcode.CALL ? "call " : "jump to ") + place
                        + ": there is no instruction there";
        return new Fault(Fault.Kind.MEMORY, reason);
    }

    /** Where any control operation goes. */
    private int destination(Step step, Context context) {
        Op op = step.op;
        if (!op.condition().holds(context.registers) || context.registers[op.third()] != 0) {
            return step.next.index;
        }
        int destination = code.indexOf(op.address(context.registers));
        if (op.opcode() == Opcode.CALL && destination != Code.NOWHERE) {
            context.noteCall(step.index);
        }
        return destination;
    }
}
