package lockstep.oracle;

import java.util.List;
import java.util.Random;

/** Random numbers that favour the edges, where flags and carries are decided. */
final class RandomValues {
    private RandomValues() {}

    static long next(Random random) {
        long edge = (1L << (8 << random.nextInt(4)) - random.nextInt(2)) + random.nextInt(3) - 1;
        return switch (random.nextInt(7)) {
            case 0 -> random.nextInt(5) - 2;
            case 1 -> random.nextInt(70);
            case 2 -> edge;
            case 3 -> -edge;
            case 4 -> random.nextLong() >> random.nextInt(64);
            default -> random.nextLong();
        };
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
