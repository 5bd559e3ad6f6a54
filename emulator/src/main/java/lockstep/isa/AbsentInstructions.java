package lockstep.isa;

import java.util.List;
import java.util.regex.Pattern;
import lockstep.bytecode.Trap;
import lockstep.object.RelocatableOp;
import lockstep.source.Resources;
import org.jspecify.annotations.Nullable;

/**
 * Real instructions that Lockstep lacks. They assemble, since compiler output often holds functions that nobody calls,
 * and fault only if they run.
 */
public final class AbsentInstructions {
    private final String resource;
    private @Nullable Pattern names;

    /** Takes a resource that lists the names as regular expressions, parted by white space. */
    public AbsentInstructions(String resource) {
        this.resource = resource;
    }

    /** The bytecode of any of them. */
    public static List<RelocatableOp> trap() {
        return trap(Trap.UNSUPPORTED);
    }

    /** The same for x86, where only x87's start with an f. */
    public static List<RelocatableOp> trapOfX86(String mnemonic) {
        return trap(mnemonic.startsWith("f") ? Trap.X87 : Trap.UNSUPPORTED);
    }

    private static List<RelocatableOp> trap(Trap reason) {
        return List.of(RelocatableOp.of(reason.op().withCycles(Cost.USUAL)));
    }

    public boolean contains(String mnemonic) {
        if (names == null) {
            names = load();
        }
        return names.matcher(mnemonic).matches();
    }

    private Pattern load() {
        String text = Resources.text(AbsentInstructions.class, resource);
        return Pattern.compile(text.replaceAll("#.*", "").strip().replaceAll("\\s+", "|"));
    }
}
