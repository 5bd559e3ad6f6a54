package lockstep.bytecode;

/** The guest did something that ends it. It carries no Java stack trace: the guest's own is what matters. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The kinds, each with the status that a shell reports for the matching signal. */
    public enum Kind {
        ILLEGAL_INSTRUCTION("illegal instruction", 132),
        ASSERTION("assertion failed", 134),
        DIVISION("division fault", 136),
        /** This and the next end only code that is being graded. */
        CONVENTION("calling-convention", 134),
        PROTECTED("protected variable", 139),
        STACK_OVERFLOW("memory fault", 139),
        MEMORY("memory fault", 139),
        /** Only a sanitizer finds the rest. Each has the name of its violation for a title. */
        BAD_ACCESS("memory", 139),
        MISUSE("misuse", 134),
        /** The misuse of unlocking what another thread holds. */
        FOREIGN_UNLOCK("misuse", 134),
        /** The misuse of locking again what one holds. */
        RELOCK("misuse", 134),
        UNINITIALISED("uninitialised", 134);

        private final String title;
        private final int status;

        Kind(String title, int status) {
            this.title = title;
            this.status = status;
        }

        public String title() {
            return title;
        }

        /** Whether a real processor would go on. */
        public boolean needsSanitizer() {
            return compareTo(MEMORY) > 0;
        }

        public int status() {
            return status;
        }
    }

    private final Kind kind;
    private final String reason;

    public Fault(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }
}
