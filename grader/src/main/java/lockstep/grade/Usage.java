package lockstep.grade;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.space.Conduct;
import lockstep.kernel.Service;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Library;
import lockstep.link.Program;
import lockstep.request.Reachability;

/** What a student's code has been seen to use, by the names that an assignment may require. */
final class Usage {
    private final Program program;
    private final Set<Conduct> conduct;

    /** What can run in the routines that it has entered: the library's, and the driver's helpers. */
    private final Reachability entered;

    Usage(Program program, Set<Conduct> conduct) {
        this.program = program;
        this.conduct = conduct;
        this.entered = new Reachability(program.code());
        all(Conduct.Enters.class)
                .filter(entry -> program.code().isConfined(entry.op()))
                .map(entry -> program.code().indexOf(entry.address()))
                .filter(index -> index != Code.NOWHERE && isDoor(index))
                .forEach(entered::follow);
    }

    /** Those of some routines and system calls that it has used. */
    Set<String> among(Set<String> names) {
        return names.stream()
                .filter(name -> callsRoutine(name) || makesSystemCall(name))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether a thread has slept in it, until another woke it. */
    boolean sleeps() {
        return all(Conduct.Sleeps.class)
                .anyMatch(sleep -> isOnItsBehalf(sleep.op())
                        && all(Conduct.Calls.class)
                                .anyMatch(call -> call.op() == sleep.op()
                                        && call.service().awaitsWakeUp()));
    }

    Optional<Instruction> spinsAt() {
        return all(Conduct.Spins.class).map(Conduct.Spins::place).findFirst();
    }

    boolean polls() {
        return conduct.contains(new Conduct.Polls());
    }

    private boolean callsRoutine(String name) {
        return Library.variantsOf(name)
                .flatMap(variant -> program.symbols().named(variant).stream())
                .anyMatch(routine -> all(Conduct.Enters.class)
                        .anyMatch(entry -> entry.address() == routine.value() && isOnItsBehalf(entry.op())));
    }

    private boolean makesSystemCall(String name) {
        return all(Conduct.Calls.class)
                .filter(call -> isOnItsBehalf(call.op()))
                .map(call -> call.service().isFutex() ? Service.FUTEX : call.service())
                .anyMatch(service -> service.label().equals(name));
    }

    private boolean isOnItsBehalf(int op) {
        return program.code().isConfined(op) || (!program.code().isOutsideConfined(op) && entered.reaches(op));
    }

    /** To return to other code is not to call it. */
    private boolean isDoor(int index) {
        long address = program.code().instructionOf(index).address();
        return program.symbols()
                .containing(address)
                .filter(label -> label.value() == address && label.symbol().isExported())
                .isPresent();
    }

    private <T extends Conduct> Stream<T> all(Class<T> kind) {
        return conduct.stream().filter(kind::isInstance).map(kind::cast);
    }
}
