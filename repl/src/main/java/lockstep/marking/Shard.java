package lockstep.marking;

import java.util.HexFormat;
import java.util.List;
import lockstep.request.Numbers;
import lockstep.request.Refusal;
import lockstep.roster.Digest;
import lockstep.roster.Student;

/** One of several parts of a class. They may be numbered from 0 or from 1. */
public record Shard(int index, int count) {
    private static final int MOST = 100_000;
    private static final int DIGITS_OF_DIGEST = 8;

    public static Shard parse(String text) {
        String[] parts = text.split("/", -1);
        if (parts.length != 2) {
            throw new Refusal("--shard needs I/N, as in 2/8, not '" + text + "'");
        }
        int count = (int) Numbers.between("--shard's N", parts[1], 1, MOST);
        return new Shard((int) Numbers.between("--shard's I", parts[0], 0, count), count);
    }

    boolean has(Student student) {
        long hash = HexFormat.fromHexDigitsToLong(Digest.of(List.of(student.key())), 0, DIGITS_OF_DIGEST);
        return hash % count == index % count;
    }

    String label() {
        return index + "/" + count;
    }
}
