package lockstep.cpu;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;

/** Sees operations one by one, before the {@link Interpreter} runs them or hands them to its caller. */
public interface Watcher {
    /** Whether it must see the operations from here on, for one {@link Interpreter#run}. That is much slower. */
    boolean watches(Context context);

    /** It may see an operation again, if that had to wait. It may throw a {@link Fault}. */
    void before(Context context, Op op);

    /** An arithmetic operation has been run. */
    default void computed(Context context, Op op) {}
}
