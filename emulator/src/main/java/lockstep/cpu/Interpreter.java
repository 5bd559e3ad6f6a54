package lockstep.cpu;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.memory.Pages;
import lockstep.memory.RecentLines;
import org.jspecify.annotations.Nullable;

/**
 * Runs operations until time is up, or until one needs more than {@link Shortcuts} offers. The caller carries that one
 * out, and reports it with {@link #complete}.
 */
public final class Interpreter {
    private final Executable executable;
    private final Code code;
    private final Step[] steps;
    private final Shortcuts shortcuts;
    private long clock;
    private long instructions;
    private long accesses;

    /** The time at which the meter of the current run reaches zero. */
    private long meterZero;

    private long meter;

    /** What the last {@link #findPage} adds to the meter. */
    long stall;

    /** Why the interpreter's loop ends. */
    private enum Pause {
        HORIZON,
        FOR_THE_CALLER,
        HOT_CODE
    }

    public Interpreter(Executable executable, Shortcuts shortcuts) {
        this.executable = executable;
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

    /** How many loads and stores were made by {@link Shortcuts}. */
    public long accesses() {
        return accesses;
    }

    /** Whether the flags may yet be read. If not, they may be out of date. */
    public boolean flagsAreLive(Context context) {
        return steps[context.pc].flagsAreLive;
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
        meterZero = horizon <= clock ? clock : Math.min(horizon, clock + Meter.MOST_CYCLES);
        meter = Meter.of(clock - meterZero, 0, 0);
        RecentLines recent = shortcuts.recentLines();
        Pause pause;
        do {
            runCompiled(context, recent);
            pause = interpret(context, recent);
        } while (pause == Pause.HOT_CODE);
        clock = meterZero + Meter.cycles(meter);
        instructions += Meter.instructions(meter);
        accesses += Meter.accesses(meter);
        return pause == Pause.FOR_THE_CALLER;
    }

    /** Runs compiled code for as long as there is any, and it gets somewhere. */
    private void runCompiled(Context context, RecentLines recent) {
        Step step = steps[context.pc];
        while (step.patience == 0) {
            if (step.compiled == null) {
                executable.heat(step);
            }
            long before = meter;
            if (step.compiled != null && meter + step.blockCost < 0) {
                meter = step.compiled.run(this, context, recent, meter);
            }
            if (meter == before) {
                return;
            }
            step = steps[context.pc];
        }
    }

    private Pause interpret(Context context, RecentLines recent) {
        long[] registers = context.registers;
        Step step = steps[context.pc];
        long used = meter;
        Pause pause = Pause.HORIZON;
        // Each case reads its own operands. HotSpot would compute whatever cases share before every dispatch.
        running:
        while (used < 0 || !step.op.startsInstruction()) {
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
                    boolean isRecent = recent.canRead(address, step.bytes);
                    byte[] page = isRecent ? recent.use(address) : findPage(address, step.bytes, false, used, 0);
                    if (page == null) {
                        break running;
                    }
                    used += isRecent ? 0 : stall;
                    registers[step.target] = Pages.read(page, address, step.bytes) & step.keep;
                }
                case Step.STORE -> {
                    long address = registers[step.left] + step.operand(registers);
                    boolean isRecent = recent.canWrite(address, step.bytes);
                    byte[] page = isRecent ? recent.use(address) : findPage(address, step.bytes, true, used, 0);
                    if (page == null) {
                        break running;
                    }
                    used += isRecent ? 0 : stall;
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
                case Step.CONTROL -> {
                    int destination = destination(step, context);
                    if (destination == Code.NOWHERE) {
                        break running;
                    }
                    next = steps[destination];
                }
                case Step.WATCH -> {
                    if (step.op.condition().holds(registers) && !skipsWatch((int) step.constant)) {
                        break running;
                    }
                }
                default -> {
                    break running;
                }
            }
            used += step.cost;
            boolean isHot = next != step.next && next.isHot();
            step = next;
            if (isHot) {
                pause = Pause.HOT_CODE;
                break;
            }
        }
        context.pc = step.index;
        meter = used;
        return pause == Pause.HORIZON && (used < 0 || !step.op.startsInstruction()) ? Pause.FOR_THE_CALLER : pause;
    }

    /**
     * Finds the page for an access that is not to a recent line, and sets {@link #stall}; or returns null.
     *
     * @param used the meter
     * @param ahead how much of that is for this operation and later ones
     */
    byte @Nullable [] findPage(long address, int size, boolean write, long used, long ahead) {
        stall = 0;
        byte[] page = shortcuts.hit(address, size, write);
        if (page != null) {
            return page;
        }
        long wait = shortcuts.miss(address, size, write, meterZero + Meter.cycles(used - ahead), -Meter.cycles(used));
        if (wait == Shortcuts.DECLINED) {
            return null;
        }
        stall = Meter.of(wait, 0, 0);
        return shortcuts.hit(address, size, write);
    }

    boolean skipsWatch(int loop) {
        return shortcuts.skipsWatch(loop);
    }

    int follow(int from, long address) {
        return code.follow(from, address);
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
        if (op.opcode().isBranch()
                && (!op.condition().holds(context.registers) || context.registers[op.third()] != 0)) {
            return step.next.index;
        }
        int destination = code.follow(step.index, op.address(context.registers));
        if (op.opcode() == Opcode.CALL && destination != Code.NOWHERE) {
            context.noteCall(step.index);
        } else if (op.opcode() == Opcode.RETURN && destination != Code.NOWHERE) {
            context.noteReturn();
        }
        return destination;
    }
}
