package lockstep.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalTest {
    private static final long[] EDGES = {
        0, 1, -1, 2, -2, Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE, Long.MAX_VALUE - 1
    };

    @ParameterizedTest
    @EnumSource(
            names = {"EQUAL", "NOT_EQUAL", "LESS.*", "GREATER.*", "BELOW.*", "ABOVE.*"},
            mode = EnumSource.Mode.MATCH_ANY)
    void holdsJustTheValuesForWhichTheFlagsWould(Condition condition) {
        long[] registers = new long[Registers.COUNT];
        for (long constant : EDGES) {
            for (long value : EDGES) {
                Alu.subtractSettingFlags(registers, value, constant, Width.W64);
                boolean isInside = Interval.where(condition, constant)
                        .filter(interval -> value + interval.offset() <= interval.limit())
                        .isPresent();
                assertThat(isInside).as("%d and %d", value, constant).isEqualTo(condition.holds(registers));
            }
        }
    }
}
