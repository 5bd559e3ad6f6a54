package lockstep.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lockstep.machine.core.Configuration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CachesTest {
    private static final int CORES = 5;
    private static final int LINES = 12;

    private final Caches caches = newCaches();

    private static Caches newCaches() {
        return new Caches(
                CORES,
                new Geometry(256, 2, 64),
                new Geometry(1024, 4, 64),
                Configuration.STANDARD.latencies(),
                (core, now) -> {});
    }

    /** Each cache is given a copy of the data that only its own accesses update, so a stale copy would be read. */
    @Property(tries = 200, seed = "1")
    void mesiHoldsAfterEveryAccess(@ForAll long seed) {
        Caches system = newCaches();
        Random random = new Random(seed);
        int[] latest = new int[LINES + 1];
        int[][] copies = new int[CORES][LINES + 1];
        for (int now = 1; now < 300; now++) {
            int core = random.nextInt(CORES);
            int line = 1 + random.nextInt(LINES);
            boolean write = random.nextInt(3) == 0;
            boolean hit = system.wouldHit(core, line, write);
            if (hit) {
                assertThat(copies[core][line]).isEqualTo(latest[line]);
            }

            assertThat(system.access(core, line, write, now) == now).isEqualTo(hit);

            latest[line] = write ? now : latest[line];
            copies[core][line] = latest[line];
            assertThat(system.state(core, line))
                    .isNotEqualTo(LineState.INVALID)
                    .matches(state -> !write || state == LineState.MODIFIED);
            IntStream.rangeClosed(1, LINES).forEach(each -> assertOwnerIsAlone(system, each));
        }
    }

    private static void assertOwnerIsAlone(Caches system, int line) {
        List<LineState> held = IntStream.range(0, CORES)
                .mapToObj(core -> system.state(core, line))
                .filter(state -> state != LineState.INVALID)
                .toList();
        if (held.size() > 1) {
            assertThat(held).containsOnly(LineState.SHARED);
        }
    }

    @Test
    void requestsForOneLineAreServedOneAtATime() {
        assertThat(caches.access(0, 1, true, 0)).isEqualTo(120);
        assertThat(caches.access(1, 1, true, 10)).isEqualTo(180);
        assertThat(caches.access(2, 1, false, 20)).isEqualTo(240);
        assertThat(caches.access(3, 2, false, 30)).isEqualTo(150);
    }

    @Test
    void theLeastRecentlyUsedLineMakesRoom() {
        for (int line : new int[] {2, 4, 2, 6}) {
            caches.access(0, line, false, 0);
        }

        assertThat(caches.state(0, 2)).isEqualTo(LineState.EXCLUSIVE);
        assertThat(caches.state(0, 4)).isEqualTo(LineState.INVALID);
    }

    /** The model keeps each set as a list, with the least recently used line first. */
    @Property(tries = 200, seed = "2")
    void eachCacheHoldsWhatAPlainListWould(@ForAll long seed) {
        Random random = new Random(seed);
        int ways = 1 << random.nextInt(4);
        Caches system = new Caches(
                2,
                new Geometry(64L * ways, ways, 64),
                new Geometry(1024, 4, 64),
                Configuration.STANDARD.latencies(),
                (core, now) -> {});
        List<List<Integer>> model = List.of(new ArrayList<>(), new ArrayList<>());
        for (int now = 1; now < 400; now++) {
            int core = random.nextInt(2);
            Integer line = 1 + random.nextInt(LINES);
            boolean write = random.nextInt(5) == 0;
            system.access(core, line, write, now);
            model.get(core).remove(line);
            model.get(core).add(line);
            if (model.get(core).size() > ways) {
                model.get(core).remove(0);
            }
            if (write) {
                model.get(1 - core).remove(line);
            }
            for (int each = 0; each < 2; each++) {
                int holder = each;
                assertThat(IntStream.rangeClosed(1, LINES).filter(number -> system.wouldHit(holder, number, false)))
                        .containsExactlyInAnyOrderElementsOf(model.get(holder));
            }
        }
    }
}
