package lockstep.check.pool;

import com.carrotsearch.hppc.LongIntHashMap;
import lockstep.check.scenario.OutOfBounds;

/** Gives each text that a program has printed an id. Texts share their beginnings, so a byte is kept once. */
public final class Outputs {
    /** The id of the empty text. */
    public static final int EMPTY = 0;

    private static final int MOST_MEBIBYTES = 1;
    private static final int BYTES_PER_NODE = 40;
    private static final int LENGTH_SHIFT = 40;

    /** For each id: the text's length, the id of all but its last byte, and that byte. */
    private final LongList nodes = new LongList();

    private final LongIntHashMap ids = new LongIntHashMap();

    public Outputs() {
        nodes.add(0);
    }

    public long bytes() {
        return (long) nodes.size() * BYTES_PER_NODE;
    }

    /** The id of a text with more bytes after it. */
    public synchronized int append(int text, String bytes) {
        if (length(text) + bytes.length() > MOST_MEBIBYTES << 20) {
            throw new OutOfBounds("the program prints more than " + MOST_MEBIBYTES + " MiB");
        }
        int id = text;
        for (int i = 0; i < bytes.length(); i++) {
            long node = (length(id) + 1L) << LENGTH_SHIFT | (long) id << Byte.SIZE | bytes.charAt(i);
            id = ids.getOrDefault(node, nodes.size());
            if (id == nodes.size()) {
                ids.put(node, id);
                nodes.add(node);
            }
        }
        return id;
    }

    /** A text, with one character for each byte. */
    public String text(int id) {
        char[] bytes = new char[length(id)];
        int at = id;
        for (int i = bytes.length - 1; i >= 0; i--) {
            bytes[i] = (char) (nodes.get(at) & 0xff);
            at = (int) (nodes.get(at) >>> Byte.SIZE);
        }
        return new String(bytes);
    }

    private int length(int id) {
        return (int) (nodes.get(id) >>> LENGTH_SHIFT);
    }
}
