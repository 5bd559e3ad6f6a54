package lockstep.link;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Opcode;

/** Bounds on some of a program's code, which is not trusted. */
public final class Confinement {
    public static final long WHOLE_STACKS = Long.MAX_VALUE;

    private final Terms terms;
    private final BitSet confined = new BitSet();

    /** The operations that it may not jump or return to. */
    private final BitSet closed = new BitSet();

    private final BitSet library = new BitSet();

    /** Where each guarded variable ends. */
    private final long[] ends;

    /**
     * What is asked of that code.
     *
     * @param isHelper tells the operations of the driver's routines that it calls
     * @param doors where it may enter the library, which is otherwise closed but for where its own calls return
     * @param mustReturn whether it is forbidden to end its thread, or the program
     * @param mustSleep whether a thread that waits in it is forbidden to spin
     * @param stackBytes how much of its stack any thread may use
     * @param variables in order of address
     */
    public record Terms(
            Predicate<Instruction> isConfined,
            IntPredicate isHelper,
            Set<Long> doors,
            boolean mustReturn,
            boolean mustSleep,
            long stackBytes,
            List<Guarded> variables) {
        public Terms withStacksOf(long bytes) {
            return new Terms(isConfined, isHelper, doors, mustReturn, mustSleep, bytes, variables);
        }
    }

    /**
     * A variable that it may neither read nor write.
     *
     * @param isLent whether its owner may give it to the library. If not, the library is kept from it as well.
     */
    public record Guarded(String name, long start, long end, boolean isLent) {}

    Confinement(Code code, Terms terms) {
        this.terms = terms;
        for (int index = 0; index < code.size(); index++) {
            Instruction instruction = code.instructionOf(index);
            boolean isReturnSite = index > 0 && code.op(index - 1).opcode() == Opcode.CALL;
            boolean isExit = code.op(index).opcode() == Opcode.EXIT;
            confined.set(index, terms.isConfined().test(instruction));
            library.set(index, instruction.inLibrary());
            closed.set(
                    index,
                    isExit
                            ? terms.mustReturn() && !confined.get(index)
                            : instruction.inLibrary()
                                    && !isReturnSite
                                    && !terms.doors().contains(instruction.address()));
        }
        this.ends = terms.variables().stream().mapToLong(Guarded::end).toArray();
    }

    /** Whether an operation is of that code. */
    public boolean covers(int index) {
        return confined.get(index);
    }

    /** Whether it is of the program that uses that code: neither confined, nor the library's. */
    public boolean isOfDriver(int index) {
        return !confined.get(index) && !library.get(index);
    }

    boolean isOutside(int index) {
        return isOfDriver(index) && !terms.isHelper().test(index);
    }

    public Terms terms() {
        return terms;
    }

    /** Whether any guarded variable has a byte from one address up to another. */
    public boolean guardsAny(long from, long to) {
        return startsBefore(firstEndingAfter(from), to);
    }

    /** Throws a {@link Fault} if an operation, or the system call that it makes, may not touch some bytes. */
    public void checkAccess(int index, long address, int size, boolean isWrite) {
        for (int i = firstEndingAfter(address); startsBefore(i, address + size) && !isOfDriver(index); i++) {
            Guarded variable = terms.variables().get(i);
            if (confined.get(index) || !variable.isLent()) {
                throw new Fault(
                        Fault.Kind.PROTECTED,
                        "your code " + (isWrite ? "writes '" : "reads '") + variable.name()
                                + "', which is the test's own; does it reach past the memory that it was given?");
            }
        }
    }

    boolean mustReturn(int index) {
        return terms.mustReturn() && confined.get(index);
    }

    boolean bars(int from, int to) {
        return to != Code.NOWHERE && confined.get(from) && closed.get(to);
    }

    private int firstEndingAfter(long address) {
        int found = Arrays.binarySearch(ends, address);
        return found < 0 ? ~found : found + 1;
    }

    private boolean startsBefore(int variable, long address) {
        return variable < ends.length && terms.variables().get(variable).start() < address;
    }
}
