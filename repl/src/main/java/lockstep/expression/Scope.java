package lockstep.expression;

import java.util.Optional;
import java.util.function.ToLongFunction;
import lockstep.bytecode.Registers;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.debug.Variable;
import lockstep.request.Refusal;

/**
 * What the names in an expression mean.
 *
 * @param place the instruction whose local variables are in sight, if any
 * @param level which of its thread's {@link Activation}s has them
 */
public record Scope(Program program, RegisterNames registers, Optional<Instruction> place, int level) {
    /** The variable of C that has a name. */
    Optional<Expression> variable(String name) {
        return place.map(at -> program.names().variable(name, at))
                .orElseGet(() -> program.names().variable(name))
                .map(this::of);
    }

    public Expression of(Variable variable) {
        ToLongFunction<Frame> address = switch (variable.storage()) {
            case STATIC -> frame -> variable.location();
            case THREAD_LOCAL -> frame -> threadBlock(frame) + variable.location();
            case FRAME -> frame -> callOf(variable, frame).addressOf(variable);
            case ELSEWHERE ->
                throw new Refusal(
                        "'" + variable.name() + "' has been optimised out of memory; compile without -O to see it");
        };
        return new Expression.Typed(new Expression.Computed(address), variable.type());
    }

    /** A watch's condition is worked out wherever the write is, which may be some calls further on. */
    private Activation callOf(Variable local, Frame frame) {
        long routine = Routine.around(place.orElseThrow(), program).start();
        return Activation.allOf(frame).stream()
                .skip(level)
                .filter(call -> Routine.around(call.place(), program).start() == routine)
                .findFirst()
                .orElseThrow(() -> new Refusal("this thread has no '" + local.name() + "' now"));
    }

    private static long threadBlock(Frame frame) {
        return frame.context().registers[Registers.FS_BASE];
    }
}
