package lockstep.check.step;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.State;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Symbols;
import lockstep.object.Role;

/** The routines of the library that a search takes as single steps. Those that it has been asked to check are not. */
final class Contracts {
    private final BitSet covered = new BitSet();
    private final BitSet entries = new BitSet();
    private final BitSet observers = new BitSet();
    private final BitSet counters = new BitSet();

    Contracts(State state) {
        Code code = state.code();
        Symbols symbols = state.scenario.program().symbols();
        Set<String> checked = state.scenario.test().stream()
                .flatMap(test -> test.checked().stream())
                .filter(PrimitiveTest.Routine::inLibrary)
                .map(routine -> code.instructionAt(routine.address()).line().file())
                .collect(Collectors.toSet());
        boolean endsWithinCall = state.reductions.endsWithinCall();
        for (int index = 0; state.reductions.trustsContracts() && index < code.size(); index++) {
            Instruction instruction = code.instructionOf(index);
            observers.set(index, instruction.has(Role.OBSERVES));
            counters.set(index, instruction.has(Role.COUNTER));
            if (instruction.has(Role.INDIVISIBLE)
                    && (endsWithinCall || !instruction.has(Role.EXIT))
                    && !checked.contains(instruction.line().file())) {
                covered.set(index);
                entries.set(
                        index,
                        symbols.containing(instruction.address())
                                        .filter(label ->
                                                label.symbol().isExported() && label.value() == instruction.address())
                                        .isPresent()
                                && code.op(index).startsInstruction());
            }
        }
    }

    /** Whether an operation is in such a routine. */
    boolean covers(int index) {
        return covered.get(index);
    }

    /** Whether it has the role {@link Role#OBSERVES}. */
    boolean observes(int index) {
        return observers.get(index);
    }

    /** Whether it has the role {@link Role#COUNTER}. */
    boolean counts(int index) {
        return counters.get(index);
    }

    /** Whether it is the first of such a routine. */
    boolean beginsAt(int index) {
        return entries.get(index);
    }
}
