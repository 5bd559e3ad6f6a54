package lockstep.grade;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lockstep.check.space.Conduct;
import lockstep.kernel.Service;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.observe.Observer;

/** Traces a timed run for what a student's code uses, and ends it as soon as that is enough. */
final class Audit implements Observer {
    private final Program program;
    private final Code code;
    private final Predicate<Usage> isEnough;
    private final Set<Conduct> conduct;

    /** For each thread, its latest operation that is neither the library's nor a helper's. */
    private final Map<Integer, Integer> callers = new HashMap<>();

    private final Set<Integer> inLibrary = new HashSet<>();

    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;

        Enough() {
            super(null, null, false, false);
        }
    }

    /** It adds to {@code conduct}. */
    Audit(Program program, Set<Conduct> conduct, Predicate<Usage> isEnough) {
        this.conduct = conduct;
        this.program = program;
        this.code = program.code();
        this.isEnough = isEnough;
    }

    /** {@code run} runs the program with an observer. */
    void of(Consumer<Observer> run) {
        try {
            if (!isEnough.test(usage())) {
                run.accept(this);
            }
        } catch (Enough e) {
            // Tracing is slow, and the rest of the run could add nothing that is asked for.
        }
    }

    @Override
    public boolean isTracing() {
        return true;
    }

    @Override
    public void executed(int thread, int core, long cycle, Instruction instruction, List<Access> accesses) {
        int op = code.indexOf(instruction.address());
        if (code.isConfined(op) || code.isOutsideConfined(op)) {
            callers.put(thread, op);
        }
        if (!instruction.inLibrary()) {
            inLibrary.remove(thread);
        } else if (inLibrary.add(thread)) {
            studentsPlace(thread).ifPresent(place -> note(new Conduct.Enters(place, instruction.address())));
        }
    }

    @Override
    public void called(int thread, Service service, boolean sleeps) {
        studentsPlace(thread).ifPresent(op -> {
            note(new Conduct.Calls(op, service));
            if (sleeps) {
                note(new Conduct.Sleeps(op));
            }
        });
    }

    private Optional<Integer> studentsPlace(int thread) {
        return Optional.ofNullable(callers.get(thread)).filter(code::isConfined);
    }

    private void note(Conduct deed) {
        if (conduct.add(deed) && isEnough.test(usage())) {
            throw new Enough();
        }
    }

    private Usage usage() {
        return new Usage(program, conduct);
    }
}
