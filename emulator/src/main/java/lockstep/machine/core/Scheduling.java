package lockstep.machine.core;

import java.util.List;

/** What decides which thread runs. */
public sealed interface Scheduling {
    /** The built-in scheduler preempts at each timer interrupt. */
    record ByTimer() implements Scheduling {}

    /** It preempts after every so many instructions of a core. */
    record ByCount(long instructions) implements Scheduling {}

    /** A list, which repeats, names the thread of each instruction. A thread that cannot run is passed over. */
    record InOrder(List<Integer> threads) implements Scheduling {}

    /** There is no scheduler: each core runs the program, and handles its own interrupts. */
    record Bare() implements Scheduling {}
}
