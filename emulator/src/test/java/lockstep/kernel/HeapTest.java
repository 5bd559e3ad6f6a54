package lockstep.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HeapTest {
    private static final long START = 1 << 12;
    private static final long LIMIT = 1 << 16;

    @Property(tries = 100, seed = "1")
    void blocksAreAlignedNeverOverlapAndMergeWhenFreed(@ForAll long seed) {
        Random random = new Random(seed);
        Heap heap = new Heap(START, LIMIT);
        List<Long> blocks = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            long size = random.nextInt(2000);
            long alignment = 8L << random.nextInt(6);
            long block = heap.allocate(size, alignment, Heap.Kind.ORDINARY);
            if (block != 0) {
                assertThat(block % alignment).isZero();
                assertThat(block).isBetween(START, LIMIT - size);
                assertThat(blocks)
                        .noneMatch(other -> other < block + size
                                && block
                                        < other
                                                + heap.blockAt(other)
                                                        .orElseThrow()
                                                        .capacity());
                assertThat(heap.blockAround(block + size))
                        .hasValueSatisfying(found -> assertThat(found.size()).isEqualTo(size));
                blocks.add(block);
            }
            if (random.nextBoolean() && !blocks.isEmpty()) {
                heap.release(heap.blockAt(blocks.remove(random.nextInt(blocks.size())))
                        .orElseThrow());
            }
        }
        blocks.forEach(block -> heap.release(heap.blockAt(block).orElseThrow()));

        assertThat(heap.allocate(LIMIT - START - 16, 16, Heap.Kind.ORDINARY)).isEqualTo(START);
    }
}
