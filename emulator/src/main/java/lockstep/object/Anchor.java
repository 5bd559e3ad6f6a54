package lockstep.object;

/**
 * A place whose address only the linker will know.
 *
 * @param name the symbol that stands for it, or "" if there is none
 * @param section the index of its section in the same object file, or {@link #ELSEWHERE}
 */
public record Anchor(String name, int section, long offset) {
    /** The section of a symbol that another file must define. */
    public static final int ELSEWHERE = -1;

    public static Anchor external(String name) {
        return new Anchor(name, ELSEWHERE, 0);
    }

    public boolean isExternal() {
        return section == ELSEWHERE;
    }
}
