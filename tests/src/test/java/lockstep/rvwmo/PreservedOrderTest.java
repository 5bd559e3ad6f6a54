package lockstep.rvwmo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * For each rule of preserved program order, a thread that it keeps in order, and a near twin that nothing does. Both
 * the search and the oracle must tell them apart. x, y and z are at x20, x21 and x22; x11 is 1 and x12 is 2.
 */
class PreservedOrderTest extends Workspace {
    private static final String PUBLISHES = "sw x11,0(x20); fence w,w; sw x11,0(x21)";
    private static final String PASSES_ON = "lw x1,0(x20); fence r,w; sw x11,0(x21)";
    private static final String STORES_THEN_LOADS = "sw x11,0(x20); fence w,r; lw x1,0(x21)";

    /** Loads x into x2, at an address that depends on x3. */
    private static final String THEN_X = "; xor x4,x3,x3; add x4,x4,x20; lw x2,0(x4)";

    /** Puts in x5 an address of z that depends on x1. */
    private static final String Z_AFTER_X1 = "lw x1,0(x21); xor x5,x1,x1; add x5,x5,x22; ";

    private static final String STALE = "1:x1=1; 1:x2=0;";
    private static final String CIRCULAR = "0:x1=1; 1:x1=1;";

    /** Thread 1 is {@code ordered} or {@code loose}, and only the second can end in the state. */
    record Shape(String rule, String partner, String ordered, String loose, String state) {
        @Override
        public String toString() {
            return rule;
        }
    }

    static Stream<Shape> shapes() {
        return Stream.of(
                new Shape(
                        "1: a store after an access to the same bytes",
                        PASSES_ON,
                        "lw x1,0(x21); sw.rl x0,4(x20); sd x11,0(x20)",
                        "lw x1,0(x21); sw.rl x0,4(x20); sw x11,0(x20)",
                        CIRCULAR),
                new Shape(
                        "2: loads of one byte from different stores",
                        PUBLISHES,
                        "lw x1,0(x21); lw x3,0(x21)" + THEN_X,
                        "lw x1,0(x21); lw x3,4(x21)" + THEN_X,
                        STALE),
                new Shape(
                        "3: a load of what an AMO stored",
                        PUBLISHES,
                        "lw x1,0(x21); fence r,w; amoswap.w x0,x11,(x22); lw x3,0(x22)" + THEN_X,
                        "lw x1,0(x21); fence r,w; sw x11,0(x22); lw x3,0(x22)" + THEN_X,
                        STALE),
                new Shape(
                        "4: a fence",
                        PUBLISHES,
                        "lw x1,0(x21); fence r,r; lw x2,0(x20)",
                        "lw x1,0(x21); fence w,rw; fence.i; lw x2,0(x20)",
                        STALE),
                new Shape(
                        "5: an acquire",
                        PUBLISHES,
                        "lw.aq x1,0(x21); lw x2,0(x20)",
                        "lw x1,0(x21); lw.aq x2,0(x20)",
                        STALE),
                new Shape(
                        "6: a release",
                        PASSES_ON,
                        "lw x1,0(x21); sw.rl x11,0(x20)",
                        "lw x1,0(x21); sw.rl x11,0(x22); sw x11,0(x20)",
                        CIRCULAR),
                new Shape(
                        "7: a release before an acquire, if both are RCsc",
                        STORES_THEN_LOADS,
                        "amoswap.w.rl x0,x11,(x21); lr.w.aq x1,(x20)",
                        "amoswap.w.rl x0,x11,(x21); lw.aq x1,0(x20)",
                        "0:x1=0; 1:x1=0;"),
                new Shape(
                        "8: an lr before its sc",
                        PUBLISHES,
                        "lr.w x1,(x21); sc.w x3,x12,(x21)" + THEN_X,
                        "lw x1,0(x21); lr.w x0,(x22); sc.w x3,x12,(x22)" + THEN_X,
                        "1:x1=1; 1:x2=0; 1:x3=0;"),
                new Shape(
                        "9: an address dependency",
                        PUBLISHES,
                        "lw x1,0(x21); addi x3,x1,0" + THEN_X,
                        "lw x1,0(x21); addi x3,x1,0; li x3,0" + THEN_X,
                        STALE),
                new Shape(
                        "10: a data dependency",
                        PASSES_ON,
                        "lw x1,0(x21); xor x3,x1,x1; addi x3,x3,1; sw x3,0(x20)",
                        "lw x1,0(x21); sw x1,0(x22); sw x11,0(x20)",
                        CIRCULAR),
                new Shape(
                        "11: a store after a branch",
                        PASSES_ON,
                        "lw x1,0(x21); bne x1,x0,L; L:; sw x11,0(x20)",
                        "lw x1,0(x21); bne x11,x0,L; L:; sw x11,0(x20)",
                        CIRCULAR),
                new Shape(
                        "12: a load of a store that has a dependency",
                        PUBLISHES,
                        "lw x1,0(x21); sw x1,0(x22); lw x3,0(x22)" + THEN_X,
                        "lw x1,0(x21); sw x1,0(x22); sw x11,0(x22); lw x3,0(x22)" + THEN_X,
                        STALE),
                new Shape(
                        "13: a store after an access whose address has a dependency",
                        PASSES_ON,
                        Z_AFTER_X1 + "lw x3,0(x5); sw x11,0(x20)",
                        Z_AFTER_X1 + "sw x11,0(x20); lw x3,0(x5)",
                        CIRCULAR));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void ruleForbidsWhatItsAbsenceAllows(Shape shape) {
        assertThat(states(shape, shape.ordered())).doesNotContain(shape.state());
        assertThat(states(shape, shape.loose())).contains(shape.state());
    }

    private Set<String> states(Shape shape, String thread) {
        Map<String, String> initial = new TreeMap<>(Map.of("x", "0", "y", "0", "z", "0"));
        Map.of("x11", "1", "x12", "2", "x20", "x", "x21", "y", "x22", "z").forEach((register, value) -> {
            initial.put("0:" + register, value);
            initial.put("1:" + register, value);
        });
        SmallTest test = new SmallTest(
                "T",
                initial,
                List.of(List.of(shape.partner().split("; ")), List.of(thread.split("; "))),
                List.of(shape.state().split("=\\d; ?")));
        Set<String> allowed = Oracle.statesOf(test).orElseThrow();

        assertThat(Lockstep.command("check", write("t.litmus", test.text()), "")
                        .out()
                        .lines()
                        .filter(line -> line.endsWith(";")))
                .containsExactlyInAnyOrderElementsOf(allowed);
        return allowed;
    }
}
