package lockstep.cpu;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.memory.Pages;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles a {@link Region} to a JVM class.
 *
 * <p>A block adds its whole cost to the meter as it starts, and leaves at once if that would pass the horizon. Whatever
 * it cannot do, it leaves to the interpreter, and takes back the cost of what it did not run. So the interpreter alone
 * decides at which instruction a core stops.
 */
final class RegionCompiler {
    /** HotSpot never compiles a larger method. */
    private static final int MOST_BYTES = 7900;

    private static final int FIRST_BUDGET = 240;
    private static final String NAME = "lockstep/cpu/HotRegion";

    private final Executable executable;
    private final Region region;

    private final List<List<Step>> blocks;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final JvmMethod method;
    private final ArithmeticCompiler arithmetic;
    private final Map<Step, Label> blockLabels = new HashMap<>();
    private final Deque<Runnable> outOfLine = new ArrayDeque<>();
    private final Label leave = new Label();
    private final Label end = new Label();

    /** The latest access of the block being written. */
    private @Nullable Step lastAccess;

    private RegionCompiler(Executable executable, Region region) {

        this.executable = executable;
        this.region = region;
        this.blocks = region.blocks();
        String[] interfaces = {Type.getInternalName(CompiledRegion.class)};
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, Type.getInternalName(Object.class), interfaces);
        String descriptor = Type.getMethodDescriptor(CompiledRegion.class.getDeclaredMethods()[0]);
        this.method = new JvmMethod(writer.visitMethod(Opcodes.ACC_PUBLIC, "run", descriptor, null, null));
        this.arithmetic = new ArithmeticCompiler(method);
    }

    /** Compiles the code around a step, and attaches it to every step that it can be entered at. */
    static void compile(Executable executable, Step head) {
        int budget = FIRST_BUDGET;
        RegionCompiler compiler = new RegionCompiler(executable, new Region(executable, head, budget));
        while (compiler.writeMethod() > MOST_BYTES) {
            budget = budget * 2 / 3;
            compiler = new RegionCompiler(executable, new Region(executable, head, budget));
        }
        compiler.install();
    }

    private void install() {
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(Object.class), "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        try {
            Class<?> type = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            CompiledRegion compiled =
                    (CompiledRegion) type.getDeclaredConstructor().newInstance();
            List<Step> entries = region.entries();
            for (List<Step> block : blocks) {
                Step first = block.get(0);
                if (entries.contains(first)) {
                    first.entry = new RegionEntry(compiled, costOf(block), isPrivate(block));
                    first.patience = 0;
                } else if (first.entry == null) {
                    // The interpreter passes here only on its way to an entry.
                    first.patience = Integer.MAX_VALUE - 1;
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a compiled region could not be loaded", e);
        }
    }

    /** Returns the method's size in bytes. */
    private int writeMethod() {
        BitSet used = new BitSet();
        BitSet written = new BitSet();
        for (List<Step> block : blocks) {
            blockLabels.put(block.get(0), new Label());
            for (Step step : block) {
                written.set(step.op.target());
                used.set(step.op.left());
                used.set(step.op.right());
                used.set(step.op.third());
            }
        }
        used.or(written);
        used.set(Registers.FLAG_RESULT, Registers.FLAG_CARRIES + 1);
        method.openRegisterFile();
        used.stream().filter(register -> register != Registers.ZERO).forEach(method::fetch);
        method.pushObject(JvmMethod.CONTEXT);
        method.code.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Context.class), "pc", "I");
        List<Step> entries = region.entries();
        method.code.visitLookupSwitchInsn(
                end,
                entries.stream().mapToInt(step -> step.index).toArray(),
                entries.stream().map(blockLabels::get).toArray(Label[]::new));

        blocks.forEach(this::block);
        while (!outOfLine.isEmpty()) {
            outOfLine.remove().run();
        }

        method.code.visitLabel(leave);
        written.get(0, Registers.FIRST_TEMPORARY).stream().forEach(method::save);
        method.pushObject(JvmMethod.CONTEXT);
        method.code.visitVarInsn(Opcodes.ILOAD, JvmMethod.PC);
        method.code.visitFieldInsn(Opcodes.PUTFIELD, Type.getInternalName(Context.class), "pc", "I");
        method.code.visitLabel(end);
        method.load(JvmMethod.METER);
        method.emit(Opcodes.LRETURN);
        method.code.visitMaxs(0, 0);
        return end.getOffset();
    }

    private static boolean isPrivate(List<Step> steps) {
        return steps.stream().allMatch(step -> step.sharing == 0);
    }

    private static long costOf(List<Step> steps) {
        return steps.stream().mapToLong(step -> step.cost).sum();
    }

    private void block(List<Step> block) {
        Step first = block.get(0);
        long ahead = costOf(block);
        method.code.visitLabel(requireNonNull(blockLabels.get(first)));
        arithmetic.forgetComparison();
        lastAccess = null;
        addToMeter(ahead);
        method.pushObject(JvmMethod.RUN);
        method.load(JvmMethod.METER);
        callOrExit(isPrivate(block) ? "startPrivateBlock" : "startSharedBlock", first, ahead);
        for (Step step : block) {
            step(step, ahead);
            ahead -= step.cost;
        }
        Step last = block.get(block.size() - 1);
        if (!Region.endsBlock(last) || last.op.opcode().isBranch()) {
            method.jump(Opcodes.GOTO, labelOf(last.next));
        }
    }

    /** Compiles a step. {@code ahead} is the cost of this step and the rest of its block. */
    private void step(Step step, long ahead) {
        Op op = step.op;
        if (step.key == Step.STOP) {
            method.jump(Opcodes.GOTO, exit(step, ahead));
        } else if (step.key == Step.WATCH) {
            watch(step, ahead);
        } else if (op.opcode().kind() == Opcode.Kind.MEMORY) {
            access(step, ahead);
        } else if (op.opcode().kind() == Opcode.Kind.CONTROL) {
            control(step, ahead);
        } else if (op.operation().canFault()) {
            exitOn(Fault.class, step, ahead, () -> arithmetic.compile(op));
        } else {
            arithmetic.compile(op);
        }
    }

    private void watch(Step step, long ahead) {
        Label passed = new Label();
        arithmetic.jumpIf(step.op.condition(), false, passed);
        method.pushObject(JvmMethod.RUN);
        method.pushInt((int) step.constant);
        callOrExit("passWatch", step, ahead);
        method.code.visitLabel(passed);
    }

    private void callOrExit(String name, Step step, long ahead) {
        exitOn(RegionExit.class, step, ahead, () -> method.call(Run.class, name));
    }

    /** Writes code. If it throws, the step is left to the interpreter. */
    private void exitOn(Class<?> thrown, Step step, long ahead, Runnable body) {
        Label from = new Label();
        Label to = new Label();
        Label handler = new Label();
        method.code.visitTryCatchBlock(from, to, handler, Type.getInternalName(thrown));
        method.code.visitLabel(from);
        body.run();
        method.code.visitLabel(to);
        outOfLine.add(() -> {
            method.code.visitLabel(handler);
            method.emit(Opcodes.POP);
            leaveAt(step, ahead);
        });
    }

    private void access(Step step, long ahead) {
        boolean write = step.op.opcode() == Opcode.STORE;
        method.address(step.op);
        method.store(JvmMethod.RESULT);
        method.pushObject(JvmMethod.RUN);
        boolean isNear = lastAccess != null && isLikelyNear(step.op, lastAccess.op);
        if (isNear) {
            method.load(JvmMethod.LAST_ADDRESS);
            method.pushObject(JvmMethod.LAST_PAGE);
        }
        method.pushObject(JvmMethod.TLB);
        method.pushInt(step.blockShift);
        method.load(JvmMethod.RESULT);
        method.pushInt(step.bytes);
        method.pushInt(write ? 1 : 0);
        method.load(JvmMethod.METER);
        method.push(ahead);
        callOrExit(isNear ? "pageAfter" : "page", step, ahead);
        method.emit(Opcodes.DUP);
        method.code.visitVarInsn(Opcodes.ASTORE, JvmMethod.LAST_PAGE);
        method.load(JvmMethod.RESULT);
        method.emit(Opcodes.DUP2);
        method.store(JvmMethod.LAST_ADDRESS);
        lastAccess = step;
        if (!write) {
            method.call(Pages.class, step.bytes == Long.BYTES ? "word" : "read");
            method.fit(step.width);
            method.write(step.op.target());
        } else if (step.bytes == Long.BYTES) {
            method.read(step.third);
            method.call(Pages.class, "setWord");
        } else {
            method.read(step.third);
            method.push(step.mask);
            method.call(Pages.class, "write");
        }
    }

    /** Whether an access is likely to be to the same line as the one before it, and needs no right that that lacked. */
    private static boolean isLikelyNear(Op access, Op before) {
        return access.left() == before.left()
                && access.right() == before.right()
                && access.width().bytes() == before.width().bytes()
                && (access.opcode() == Opcode.LOAD || before.opcode() == Opcode.STORE);
    }

    private void control(Step step, long ahead) {
        Op op = step.op;
        if (executable.code.destinationOf(op) == Code.NOWHERE) {
            indirect(step, ahead);
        } else if (op.opcode() == Opcode.BRANCH) {
            // A conditional jump back would be a safepoint, for which HotSpot works out the comparison as a number.
            Label notTaken = new Label();
            arithmetic.jumpIf(op.condition(), false, notTaken);
            method.jump(Opcodes.GOTO, labelOf(step.taken));
            method.code.visitLabel(notTaken);
        } else if (op.opcode() == Opcode.BRANCH_IF_ZERO) {
            method.read(op.third());
            method.emit(Opcodes.LCONST_0, Opcodes.LCMP);
            method.jump(Opcodes.IFEQ, labelOf(step.taken));
        } else {
            noteCallOrReturn(step);
            method.jump(Opcodes.GOTO, labelOf(step.taken));
        }
    }

    private void indirect(Step step, long ahead) {
        if (step.op.opcode().isBranch()) {
            method.jump(Opcodes.GOTO, exit(step, ahead));
            return;
        }
        Label elsewhere = new Label();
        goToExpected(step, elsewhere);
        method.code.visitLabel(elsewhere);
        if (step.key == Step.RETURN) {
            method.pushObject(JvmMethod.RUN);
            method.pushInt(step.index);
            method.address(step.op);
            callOrExit("follow", step, ahead);
            method.code.visitVarInsn(Opcodes.ISTORE, JvmMethod.PC);
            noteCallOrReturn(step);
            saveFlags();
            method.jump(Opcodes.GOTO, leave);
        } else {
            leaveAt(step, ahead);
        }
    }

    /** Switches on the address that a computed jump goes to. */
    private void goToExpected(Step jump, Label otherwise) {
        Code code = executable.code;
        List<Step> destinations = region.destinationsOf(jump).stream()
                .filter(step ->
                        code.follow(jump.index, code.instructionOf(step.index).address()) == step.index)
                .toList();
        int[] addresses = new int[destinations.size()];
        Label[] labels = new Label[addresses.length];
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = (int) code.instructionOf(destinations.get(i).index).address();
            labels[i] = new Label();
        }
        method.address(jump.op);
        method.call(Run.class, "keyOf");
        method.code.visitLookupSwitchInsn(otherwise, addresses, labels);
        for (int i = 0; i < labels.length; i++) {
            method.code.visitLabel(labels[i]);
            noteCallOrReturn(jump);
            method.jump(Opcodes.GOTO, labelOf(destinations.get(i)));
        }
    }

    private void noteCallOrReturn(Step step) {
        if (step.op.opcode() == Opcode.CALL) {
            method.pushObject(JvmMethod.CONTEXT);
            method.pushInt(step.index);
            method.call(Context.class, "noteCall");
        } else if (step.op.opcode() == Opcode.RETURN) {
            method.pushObject(JvmMethod.CONTEXT);
            method.call(Context.class, "noteReturn");
        }
    }

    private Label labelOf(Step step) {
        Label block = blockLabels.get(step);
        return block != null ? block : exit(step, 0);
    }

    private Label exit(Step step, long refund) {
        Label label = new Label();
        outOfLine.add(() -> {
            method.code.visitLabel(label);
            leaveAt(step, refund);
        });
        return label;
    }

    /**
     * Leaves before a step. It saves flags and scratch registers only if they are needed, so they cost nothing else.
     */
    private void leaveAt(Step step, long refund) {
        addToMeter(-refund);
        if (step.flagsAreLive) {
            saveFlags();
        }
        for (int index = step.index; !executable.steps[index].op.startsInstruction(); index--) {
            int earlier = executable.steps[index - 1].op.target();
            if (earlier >= Registers.FIRST_TEMPORARY && earlier != Registers.DISCARD) {
                method.save(earlier);
            }
        }
        method.pushInt(step.index);
        method.code.visitVarInsn(Opcodes.ISTORE, JvmMethod.PC);
        method.jump(Opcodes.GOTO, leave);
    }

    private void saveFlags() {
        method.save(Registers.FLAG_RESULT);
        method.save(Registers.FLAG_CARRIES);
    }

    private void addToMeter(long amount) {
        if (amount != 0) {
            method.load(JvmMethod.METER);
            method.push(amount);
            method.emit(Opcodes.LADD);
            method.store(JvmMethod.METER);
        }
    }
}
