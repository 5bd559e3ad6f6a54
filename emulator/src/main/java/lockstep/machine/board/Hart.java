package lockstep.machine.board;

import lockstep.cpu.Context;
import lockstep.machine.rules.ControlFile;

/** A core, as an interrupt meets it. */
public interface Hart {
    int id();

    Context context();

    ControlFile control();

    /** Whether the code that it is in may yet read the arithmetic flags. */
    boolean flagsAreLive();

    boolean hasJustWoken();

    /** When a timer that ticks by itself is next due. */
    long nextTick();

    /** Reads a word of memory, at no cost. */
    long read(long address);

    /** Writes a word before the core starts. */
    void prepare(long address, long word);

    /** Writes a word of an interrupt's frame, which all see at once. */
    void push(long address, long word);
}
