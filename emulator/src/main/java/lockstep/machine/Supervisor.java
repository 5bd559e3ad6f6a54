package lockstep.machine;

/** What a core turns to when its thread enters the kernel. It is called on the core's turn, with its buffer drained. */
interface Supervisor {
    void systemCall(Core core, Task task);

    void timerInterrupt(Core core, Task task);

    /** The thread has left the entry routine. */
    void exit(Core core, Task task, long status);

    /** The thread has gone round a loop that waits for memory to change. */
    void spins();

    void warn(Task task, String message);

    boolean isOver();
}
