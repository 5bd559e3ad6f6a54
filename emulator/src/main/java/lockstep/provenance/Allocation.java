package lockstep.provenance;

import java.util.Optional;
import java.util.function.Supplier;
import lockstep.kernel.Heap;
import lockstep.link.debug.Type;
import lockstep.link.debug.Variable;

/**
 * A block of the heap, now or formerly.
 *
 * @param routine that of the library which made it
 * @param serial how many blocks the same line had made before
 * @param pointer the type of the first variable that its address was stored in, if that is known
 */
public record Allocation(
        Heap.Block block,
        String routine,
        CallSite made,
        int serial,
        Optional<CallSite> freed,
        Supplier<Optional<Type>> pointer) {
    public String name() {
        return lead() + routine + " at " + made.position();
    }

    /** For the value of a pointer, of which a row may have several. */
    public String shortName() {
        return lead() + made.position();
    }

    /** The name of the part at an address. The size is as for {@link Places#at}. */
    public String nameAt(long address, int size) {
        long offset = address - block.start();
        String part = contents()
                .map(type -> new Variable("", type, Variable.Storage.STATIC, 0).nameOf(offset, size))
                .orElse("+");
        if (part.contains("+") || offset >= block.size()) {
            return (offset == 0 ? "" : "byte " + offset + " of ") + name();
        }
        return (part.isEmpty() ? "" : (part.startsWith(".") ? part.substring(1) : "element " + part) + " in ") + name();
    }

    /** Whether the user's code may touch it. */
    public boolean isUsers() {
        return block.kind() != Heap.Kind.RECORD && freed.isEmpty();
    }

    boolean covers(long address) {
        return address < block.start() + block.length();
    }

    private String lead() {
        return "the " + (serial == 0 ? "" : ordinal(serial + 1) + " ") + "block from ";
    }

    private Optional<Type> contents() {
        return pointer.get()
                .map(type -> type instanceof Type.Pointer known ? known.target() : Type.VOID)
                .filter(target -> target.size() > 0)
                .map(target -> block.size() < 2 * target.size()
                        ? target
                        : new Type.Array(target, block.size() / target.size(), block.size()));
    }

    private static String ordinal(int number) {
        int last = number / 10 % 10 == 1 ? 0 : number % 10;
        return number + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
    }
}
