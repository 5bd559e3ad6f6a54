package lockstep.cpu;

import lockstep.bytecode.Op;
import lockstep.bytecode.Width;
import lockstep.link.Code;
import lockstep.memory.Pages;

/**
 * Runs operations until time is up, or until one needs more than {@link Shortcuts} offers. The caller carries that one
 * out, and reports it with {@link #complete}.
 */
public final class Interpreter {
    private final Code code;
    private final Op[] ops;
    private final Shortcuts shortcuts;
    private long clock;
    private long instructions;

    /**
     * Makes an interpreter.
     *
     * @param ops those of the code, perhaps with other costs
     */
    public Interpreter(Code code, Op[] ops, Shortcuts shortcuts) {
        this.code = code;
        this.ops = ops;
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
        return ops[context.pc];
    }

    /** Moves past an operation that the caller has carried out. */
    public void complete(Context context, long result) {
        Op op = ops[context.pc++];
        context.registers[op.target()] = op.width().fit(result);
        account(op.cycles(), op.startsInstruction() ? 1 : 0);
    }

    /**
     * Runs, and starts no instruction once the clock has reached {@code horizon}.
     *
     * @return whether it stopped at an operation for the caller to carry out
     * @throws Fault with the context at the operation that caused it
     */
    public boolean run(Context context, long horizon) {
        long[] registers = context.registers;
        int pc = context.pc;
        long now = clock;
        long started = instructions;
        try {
            // One method, so that HotSpot keeps these few variables in the host's registers.
            while (true) {
                Op op = ops[pc];
                if (now >= horizon && op.startsInstruction()) {
                    return false;
                }
                Width width = op.width();
                long a = registers[op.left()];
                long b = op.operand(registers);
                int next = pc + 1;
                switch (op.opcode()) {
                    case ADD -> Alu.add(op, registers, a, b);
                    case SUBTRACT -> Alu.subtract(op, registers, a, b);
                    case INCREMENT -> Alu.increment(op, registers, a, b);
                    case DECREMENT -> Alu.decrement(op, registers, a, b);
                    case AND -> Alu.logical(op, registers, a & b);
                    case OR -> Alu.logical(op, registers, a | b);
                    case XOR -> Alu.logical(op, registers, a ^ b);
                    case SHIFT_LEFT -> Alu.shiftLeft(op, registers, a, width.shiftCount(b));
                    case SHIFT_RIGHT -> Alu.shiftRight(op, registers, a, width.shiftCount(b));
                    case SHIFT_RIGHT_SIGNED -> Alu.shiftRightSigned(op, registers, a, width.shiftCount(b));
                    case MULTIPLY -> Alu.multiply(op, registers, a, b);
                    case MERGE -> registers[op.target()] = a ^ width.zeroExtend(a ^ b);
                    case SELECT -> registers[op.target()] = width.fit(op.condition().holds(registers) ? b : a);
                    case COMPUTE -> Alu.compute(op, registers, a, b);
                    case LOAD -> {
                        byte[] page = shortcuts.pageToRead(a + b, width.bytes());
                        if (page == null) {
                            return true;
                        }
                        registers[op.target()] = width.fit(Pages.read(page, a + b, width.bytes()));
                    }
                    case STORE -> {
                        byte[] page = shortcuts.pageToWrite(a + b, width.bytes());
                        if (page == null) {
                            return true;
                        }
                        Pages.write(page, a + b, width.bytes(), registers[op.third()]);
                    }
                    case JUMP -> next = code.indexOf(a + b);
                    case BRANCH -> next = op.condition().holds(registers) ? code.indexOf(a + b) : next;
                    case BRANCH_IF_ZERO -> next = registers[op.third()] == 0 ? code.indexOf(a + b) : next;
                    case CALL -> {
                        next = code.indexOf(a + b);
                        if (next != Code.NOWHERE) {
                            context.noteCall(pc);
                        }
                    }
                    case RETURN -> {
                        next = code.indexOf(a + b);
                        if (next != Code.NOWHERE) {
                            context.noteReturn();
                        }
                    }
                    case WATCH -> {
                        if (op.condition().holds(registers) && !shortcuts.skipsWatch((int) b)) {
                            return true;
                        }
                    }
                    default -> {
                        return true;
                    }
                }
                if (next == Code.NOWHERE) {
                    return true;
                }
                pc = next;
                now += op.cycles();
                started += Math.min(op.cycles(), 1);
            }
        } finally {
            context.pc = pc;
            clock = now;
            instructions = started;
        }
    }
}
