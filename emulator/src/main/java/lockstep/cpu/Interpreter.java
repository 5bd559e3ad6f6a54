package lockstep.cpu;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.memory.Pages;
import lockstep.memory.SoftTlb;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Runs operations until time is up, or until one needs more than {@link FastPath} offers. The caller carries that one
 * out, and reports it with {@link #complete}.
 */
public final class Interpreter {
    private final Executable executable;
    private final Code code;
    private final Step[] steps;
    private final FastPath fastPath;
    private final Run run;
    private long clock;
    private long instructions;
    private long accesses;

    private long meter;
    private @Nullable Watcher watcher;

    /** Why the interpreter's loop ends. */
    private enum Pause {
        HORIZON,
        FOR_THE_CALLER,
        HOT_CODE,
        /** The next operation needs more than the loop does. */
        UNCOMMON
    }

    public Interpreter(Executable executable, FastPath fastPath) {
        this.executable = executable;
        this.code = executable.code;
        this.steps = executable.steps;
        this.fastPath = fastPath;
        this.run = new Run(code, fastPath);
    }

    public void reportTo(Watcher chosen) {
        watcher = chosen;
    }

    /** The cycle counter. */
    public long clock() {
        return clock;
    }

    public long instructions() {
        return instructions;
    }

    /** How many loads and stores were made by {@link FastPath}. */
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

    public void pass(Snapshot snapshot) {
        clock = snapshot.pass(clock);
        instructions = snapshot.pass(instructions);
        accesses = snapshot.pass(accesses);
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

    /** Whether the next operation starts no instruction that touches more than registers. */
    public boolean nextIsPrivate(Context context) {
        return steps[context.pc].sharing == 0;
    }

    /**
     * Runs, and starts no instruction once the clock has reached {@code horizon}.
     *
     * @return whether it stopped at an operation for the caller to carry out
     */
    public boolean run(Context context, long horizon) {
        return run(context, horizon, horizon);
    }

    /** The same, but from {@code sharedHorizon} on it starts only instructions that touch nothing but registers. */
    public boolean run(Context context, long sharedHorizon, long horizon) {
        meter = run.begin(clock, sharedHorizon, horizon);
        SoftTlb tlb = fastPath.tlb();
        Pause pause = watcher != null && watcher.watches(context) ? runWatched(context, watcher) : Pause.HOT_CODE;
        while (pause == Pause.HOT_CODE || pause == Pause.UNCOMMON) {
            if (pause == Pause.HOT_CODE) {
                runCompiled(context, tlb);
            }
            pause = interpret(context, tlb);
            if (pause == Pause.UNCOMMON) {
                pause = performUncommon(context);
            }
        }
        clock = run.timeAt(meter);
        instructions += Meter.instructions(meter);
        accesses += Meter.accesses(meter);
        return pause == Pause.FOR_THE_CALLER;
    }

    /** Runs one operation at a time, and leaves every access to the caller. */
    private Pause runWatched(Context context, Watcher watching) {
        while (true) {
            Step step = steps[context.pc];
            if (meter >= (step.sharing & run.sharedLimit) && step.op.startsInstruction()) {
                return Pause.HORIZON;
            }
            watching.before(context, step.op);
            int next = switch (step.op.opcode().kind()) {
                case ARITHMETIC -> Alu.tryToApply(step.op, context.registers) ? step.next.index : Code.NOWHERE;
                case CONTROL -> destination(step, context);
                case SYSTEM -> step.key == Step.WATCH && passesWatch(step, context) ? step.next.index : Code.NOWHERE;
                case MEMORY -> Code.NOWHERE;
            };
            if (next == Code.NOWHERE) {
                return Pause.FOR_THE_CALLER;
            }
            if (step.op.opcode() == Opcode.RETURN) {
                context.noteReturn();
            } else if (step.op.opcode().kind() == Opcode.Kind.ARITHMETIC) {
                watching.computed(context, step.op);
            }
            meter += step.cost;
            context.pc = next;
        }
    }

    private boolean passesWatch(Step step, Context context) {
        return !step.op.condition().holds(context.registers) || fastPath.skipsWatch((int) step.constant);
    }

    /** Runs compiled code for as long as there is any, and it gets somewhere. */
    private void runCompiled(Context context, SoftTlb tlb) {
        Step step = steps[context.pc];
        while (step.patience == 0) {
            if (step.entry == null) {
                executable.heat(step);
            }
            RegionEntry entry = step.entry;
            long before = meter;
            if (entry != null && meter + entry.cost < (entry.isPrivate ? 0 : run.sharedLimit)) {
                run.limitBlocks(meter + entry.nextVisit());
                meter = entry.region.run(run, context, tlb, meter) + run.takeStall();
            }
            if (meter == before) {
                return;
            }
            step = steps[context.pc];
        }
    }

    /**
     * Runs the common operations. Each call that HotSpot cannot inline pushes variables out of registers, so there is
     * only one, for a narrow store that misses. The same for the other accesses measured slower.
     */
    private Pause interpret(Context context, SoftTlb tlb) {
        long[] registers = context.registers;
        long sharedLimit = run.sharedLimit;
        Step step = steps[context.pc];
        long used = meter;
        Pause pause = Pause.UNCOMMON;
        running:
        while (true) {
            if (used >= (step.sharing & sharedLimit) && step.op.startsInstruction()) {
                pause = Pause.HORIZON;
                break;
            }
            Step destination = null;
            switch (step.key) {
                case Step.ADD_CONSTANT -> step.addConstant(registers);
                case Step.ADD_WORDS -> step.addWords(registers);
                case Step.ADD -> step.write(registers, step.left(registers) + step.operand(registers));
                case Step.SUBTRACT -> step.write(registers, step.left(registers) - step.operand(registers));
                case Step.AND -> step.write(registers, step.left(registers) & step.operand(registers));
                case Step.XOR -> step.write(registers, step.left(registers) ^ step.operand(registers));
                case Step.SHIFT_LEFT_CONSTANT -> step.writeUnsigned(registers, step.left(registers) << step.count);
                case Step.SHIFT_RIGHT_CONSTANT ->
                    step.writeUnsigned(registers, (step.left(registers) & step.keep) >>> step.count);
                case Step.MULTIPLY -> step.write(registers, step.left(registers) * step.operand(registers));
                case Step.ADD_SETTING_FLAGS ->
                    step.write(
                            registers,
                            Alu.addSettingFlags(registers, step.left(registers), step.operand(registers), step.width));
                case Step.SUBTRACT_SETTING_FLAGS ->
                    step.write(
                            registers,
                            Alu.subtractSettingFlags(
                                    registers, step.left(registers), step.operand(registers), step.width));
                case Step.AND_SETTING_FLAGS ->
                    step.write(
                            registers,
                            Alu.setFlags(registers, step.left(registers) & step.operand(registers), 0, step.width));
                case Step.COMPARE_AND_BRANCH -> {
                    if (used + step.cost >= 0) {
                        step.compareSettingFlags(registers);
                    } else {
                        boolean isTaken = step.branches(registers);
                        used += step.cost;
                        step = step.next;
                        destination = isTaken ? step.taken : null;
                    }
                }
                case Step.COMPARE_WATCH_AND_BRANCH -> {
                    boolean isTaken = step.branches(registers);
                    Step watch = step.next;
                    if (used + step.cost >= sharedLimit || (isTaken && !fastPath.skipsWatch((int) watch.constant))) {
                        step.compareSettingFlags(registers);
                    } else {
                        used += step.cost + watch.cost;
                        step = watch.next;
                        destination = isTaken ? step.taken : null;
                    }
                }
                case Step.LOAD -> {
                    long address = step.address(registers);
                    long[] page = step.page(tlb, address, false);
                    if (page == null) {
                        break running;
                    }
                    step.write(registers, Pages.read(page, address));
                }
                case Step.STORE -> {
                    long address = step.address(registers);
                    long[] page = step.page(tlb, address, true);
                    if (page == null) {
                        page = run.findPage(address, step.bytes, true, used, 0);
                        if (page == null) {
                            pause = Pause.FOR_THE_CALLER;
                            break running;
                        }
                        used += run.takeStall();
                    }
                    Pages.write(page, address, registers[step.third], step.mask);
                }
                case Step.LOAD_WORD, Step.POP -> {
                    long address = step.address(registers);
                    long[] page = step.page(tlb, address, false);
                    if (page == null) {
                        break running;
                    }
                    step.writeWord(registers, Pages.word(page, address));
                    if (step.key == Step.POP) {
                        used += step.cost;
                        step = step.next;
                        step.addConstant(registers);
                    }
                }
                case Step.STORE_WORD, Step.PUSH -> {
                    long address = step.address(registers);
                    long[] page = step.page(tlb, address, true);
                    if (page == null) {
                        break running;
                    }
                    Pages.setWord(page, address, registers[step.third]);
                    if (step.key == Step.PUSH) {
                        used += step.cost;
                        step = step.next;
                        step.addConstant(registers);
                    }
                }
                case Step.JUMP -> destination = step.taken;
                case Step.BRANCH -> destination = step.op.condition().holds(registers) ? step.taken : null;
                case Step.CALL -> {
                    if (!context.tryToNoteCall(step.index)) {
                        break running;
                    }
                    destination = step.taken;
                }
                case Step.RETURN -> {
                    int index = code.follow(step.index, step.address(registers));
                    if (index == Code.NOWHERE) {
                        break running;
                    }
                    context.noteReturn();
                    destination = steps[index];
                }
                default -> {
                    break running;
                }
            }
            used += step.cost;
            if (destination == null) {
                step = step.next;
            } else {
                step = destination;
                if (step.isHot()) {
                    pause = Pause.HOT_CODE;
                    break;
                }
            }
        }
        context.pc = step.index;
        meter = used;
        return pause;
    }

    /** Carries out the next operation, unless only the caller can. */
    private Pause performUncommon(Context context) {
        Step step = steps[context.pc];
        int next = step.next.index;
        if (step.isAccess()) {
            next = access(step, context.registers) ? next : Code.NOWHERE;
        } else if (step.key == Step.ARITHMETIC) {
            next = Alu.tryToApply(step.op, context.registers) ? next : Code.NOWHERE;
        } else if (step.key == Step.WATCH) {
            next = passesWatch(step, context) ? next : Code.NOWHERE;
        } else {
            next = step.key == Step.CONTROL || step.key == Step.CALL ? destination(step, context) : Code.NOWHERE;
        }
        if (next == Code.NOWHERE) {
            return Pause.FOR_THE_CALLER;
        }
        meter += step.cost;
        context.pc = next;
        return step.key == Step.CONTROL && steps[next].isHot() ? Pause.HOT_CODE : Pause.UNCOMMON;
    }

    private boolean access(Step step, long[] registers) {
        boolean write = step.op.opcode() == Opcode.STORE;
        long address = step.address(registers);
        long[] page = run.findPage(address, step.bytes, write, meter, 0);
        if (page == null) {
            return false;
        }
        meter += run.takeStall();
        if (write) {
            Pages.write(page, address, registers[step.third], step.mask);
        } else {
            step.write(registers, Pages.read(page, address));
        }
        return true;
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

    /** Where a control operation goes. */
    private int destination(Step step, Context context) {
        Op op = step.op;
        if (op.opcode().isBranch()
                && (!op.condition().holds(context.registers) || context.registers[op.third()] != 0)) {
            return step.next.index;
        }
        int destination = code.follow(step.index, op.address(context.registers));
        if (destination != Code.NOWHERE && op.opcode() != Opcode.RESUME && op.opcode() != Opcode.RETURN) {
            step.destinations().set(destination);
        }
        if (destination != Code.NOWHERE && op.opcode() == Opcode.CALL) {
            context.noteCall(step.index);
        }
        return destination;
    }
}
