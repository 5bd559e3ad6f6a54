package lockstep.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.debug.CallFrame;
import lockstep.link.debug.Variable;
import lockstep.object.Section;
import lockstep.request.Refusal;

/**
 * A call of one of the user's routines that is in progress.
 *
 * @param place its next instruction, or the call that it is waiting for
 * @param depth how many calls led to it
 * @param base the stack pointer as it was before the call, if that can be found
 */
public record Activation(Instruction place, int depth, OptionalLong base) {
    private static final int MOST_CALLS = 1000;

    /** How far up the stack to look for a frame's start. */
    private static final int MOST_WORDS = 4096;

    /** A thread's, the latest first. */
    public static List<Activation> allOf(Frame frame) {
        Program program = frame.scene().program();
        int[] calls = frame.context().backtrace();
        long[] registers = frame.context().registers;
        List<Activation> found = new ArrayList<>();
        long below = registers[Registers.RSP];
        for (int level = 0; level < Math.min(calls.length, MOST_CALLS); level++) {
            Instruction place = program.code().instructionOf(calls[level]);
            if (place.inLibrary()) {
                continue;
            }
            Optional<CallFrame> rule = program.names().callFrame(place);
            OptionalLong base = OptionalLong.empty();
            if (rule.isPresent() && level == 0) {
                boolean isFromStack = rule.get().base() == CallFrame.Base.STACK_POINTER;
                base = OptionalLong.of(registers[isFromStack ? Registers.RSP : Registers.RBP]
                        + rule.get().offset());
            } else if (rule.isPresent()) {
                long returnAddress = level + 1 == calls.length
                        ? program.code().exitAddress(place.spelling().isRiscV())
                        : program.code().instructionOf(calls[level + 1]).address() + Section.INSTRUCTION_BYTES;
                base = search(frame, place, rule.get(), below, returnAddress);
            }
            below = base.orElse(below);
            found.add(new Activation(place, calls.length - 1 - level, base));
        }
        return found;
    }

    /** Where one of its locals is. */
    long addressOf(Variable local) {
        return base.orElseThrow(() -> new Refusal("the frame that holds '" + local.name() + "' cannot be found"))
                + local.location();
    }

    /**
     * The library does not say how it uses the stack. So this tries each place that the frame could start at, and takes
     * the first that has the right return address under it. A frame pointer is still in its register, or was pushed.
     */
    private static OptionalLong search(Frame frame, Instruction place, CallFrame rule, long below, long returnAddress) {
        int word = place.spelling().wordBytes();
        LongStream slots = LongStream.range(-2, MOST_WORDS).map(index -> below + index * word);
        LongStream pointers = rule.base() == CallFrame.Base.STACK_POINTER
                ? slots.filter(slot -> slot >= below)
                : LongStream.concat(
                        LongStream.of(frame.context().registers[Registers.RBP]),
                        slots.map(slot -> frame.peek(slot, word)));
        Code code = frame.scene().program().code();
        return pointers.map(pointer -> pointer + rule.offset())
                .filter(base -> base > below)
                .filter(base -> {
                    long saved = frame.peek(base - word, word);
                    long bridge = saved - code.exitAddress(place.spelling().isRiscV());
                    // A call from the other spelling returns over a bridge.
                    return saved == returnAddress || (bridge > 0 && bridge < Code.RESERVED_BYTES);
                })
                .findFirst();
    }
}
