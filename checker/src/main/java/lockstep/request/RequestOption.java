package lockstep.request;

import static lockstep.request.Request.Kind.CHECK;
import static lockstep.request.Request.Kind.COMPARE;
import static lockstep.request.Request.Kind.RUN;

import java.util.Set;
import lockstep.check.scenario.Primitive;

/**
 * The options that say what to do, and the requests that take each. An assignment's keys come from this table. Options
 * that only say where a result goes are the command line's own.
 */
public enum RequestOption {
    DEFINE("-D", Form.LIST, RUN, CHECK, COMPARE),
    ARCH("--arch", Form.VALUE, RUN, CHECK, COMPARE),
    COMPILER("--cc", Form.VALUE, RUN, CHECK, COMPARE),
    ASSEMBLY_LINES("--asm", Form.FLAG, RUN, CHECK, COMPARE),

    THREADS("--threads", Form.VALUE, RUN, CHECK, COMPARE),
    REGISTERS("--reg", Form.VALUE, RUN, CHECK),
    INTERRUPT("--interrupt", Form.VALUE, RUN, CHECK),
    ORDER("--order", Form.VALUE, RUN, CHECK),
    BARE("--bare", Form.FLAG, RUN, CHECK),

    CORES("--cores", Form.VALUE, RUN, CHECK, COMPARE),
    MODEL("--model", Form.VALUE, RUN, CHECK, COMPARE),
    STORE_BUFFER("--store-buffer", Form.VALUE, RUN, CHECK, COMPARE),
    L1("--l1", Form.VALUE, RUN, CHECK, COMPARE),
    L2("--l2", Form.VALUE, RUN, CHECK, COMPARE),
    LATENCY("--latency", Form.LIST, RUN, CHECK, COMPARE),
    QUANTUM("--quantum", Form.VALUE, RUN, CHECK, COMPARE),
    SEED("--seed", Form.VALUE, RUN, CHECK, COMPARE),

    SHOW("--show", Form.LIST, RUN, CHECK),
    IGNORE("--ignore", Form.LIST, RUN, CHECK),
    SANITIZE("--sanitize", Form.FLAG, RUN),
    MAX_CYCLES("--max-cycles", Form.VALUE, RUN),
    MAX_MEMORY("--max-memory", Form.VALUE, RUN),
    FUNCTIONAL("--functional", Form.FLAG, RUN),
    INTERPRET("--interpret", Form.FLAG, RUN),

    LOCK("--lock", Form.VALUE, CHECK),
    SEMAPHORE("--semaphore", Form.VALUE, CHECK),
    CONDITION("--condition", Form.VALUE, CHECK),
    RWLOCK("--rwlock", Form.VALUE, CHECK),
    BARRIER("--barrier", Form.VALUE, CHECK),
    ROUNDS("--rounds", Form.VALUE, CHECK),
    FAIR("--fair", Form.FLAG, CHECK),
    RACES("--races", Form.FLAG, CHECK),
    FENCES("--fences", Form.FLAG, CHECK),
    EXACT("--exact", Form.FLAG, CHECK),
    NO_SPURIOUS("--no-spurious", Form.FLAG, CHECK),
    SAFETY("--safety", Form.FLAG, CHECK),
    ENDLESS("--endless", Form.FLAG, CHECK),
    INTERRUPTS("--interrupts", Form.VALUE, CHECK),
    PRIORITIES("--priorities", Form.FLAG, CHECK),
    MAX_STATES("--max-states", Form.VALUE, CHECK),

    LOCKS("--lock", Form.LIST, COMPARE),
    CRITICAL("--critical", Form.VALUE, COMPARE),
    THINK("--think", Form.VALUE, COMPARE);

    /** What an option is given. */
    public enum Form {
        FLAG,
        VALUE,
        LIST
    }

    private final String label;
    private final Form form;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of makes a set that cannot change
    private final Set<Request.Kind> takers;

    RequestOption(String label, Form form, Request.Kind... takers) {
        this.label = label;
        this.form = form;
        this.takers = Set.of(takers);
    }

    /** The one that names a primitive to check. */
    public static RequestOption naming(Primitive primitive) {
        return switch (primitive) {
            case LOCK -> LOCK;
            case SEMAPHORE -> SEMAPHORE;
            case CONDITION -> CONDITION;
            case RWLOCK -> RWLOCK;
            case BARRIER -> BARRIER;
        };
    }

    /** Its name on the command line, with the dashes. */
    public String label() {
        return label;
    }

    public Form form() {
        return form;
    }

    public boolean isFor(Request.Kind kind) {
        return takers.contains(kind);
    }
}
