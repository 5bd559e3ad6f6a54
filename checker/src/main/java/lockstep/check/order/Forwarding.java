package lockstep.check.order;

/**
 * For each byte of a load, the latest store before it in the window that writes that byte.
 *
 * @param distances a byte for each: how many positions back that store is, or 0 if there is none
 */
public record Forwarding(long distances) {
    public static final Forwarding MEMORY = new Forwarding(0);

    /** No distance is greater. */
    public static final int FARTHEST = 0xff;

    public Forwarding with(int index, int distance) {
        return new Forwarding(distances | (long) distance << (index * Byte.SIZE));
    }

    /** The position of the store for one byte of the load at a position, or {@link Access#NONE}. */
    public int positionOf(int index, int load) {
        int distance = distanceOf(index);
        return distance == 0 ? Access.NONE : load - distance;
    }

    /** Without the stores that have left the window, for the load at a position. */
    Forwarding within(int load) {
        Forwarding rest = MEMORY;
        for (int i = 0; i < Long.BYTES; i++) {
            rest = distanceOf(i) <= load ? rest.with(i, distanceOf(i)) : rest;
        }
        return rest;
    }

    private int distanceOf(int index) {
        return (int) (distances >>> (index * Byte.SIZE)) & FARTHEST;
    }
}
