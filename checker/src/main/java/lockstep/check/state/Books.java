package lockstep.check.state;

/**
 * What a contract remembers, as numbered counts that start at 0. They are part of a state, and out of the guest's
 * reach.
 */
public final class Books {
    private final StateMemory memory;

    public Books(State state) {
        this.memory = state.memory;
    }

    public int get(int slot) {
        return (int) memory.book(slot);
    }

    public void set(int slot, int value) {
        memory.setBook(slot, value);
    }

    /** Returns the new count. */
    public int add(int slot, int more) {
        set(slot, get(slot) + more);
        return get(slot);
    }
}
