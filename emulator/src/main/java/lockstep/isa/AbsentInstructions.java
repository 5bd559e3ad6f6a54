package lockstep.isa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import lockstep.bytecode.Trap;
import lockstep.object.RelocatableOp;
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
        return List.of(RelocatableOp.of(Trap.UNSUPPORTED.op().withCycles(Cost.USUAL)));
    }

    public boolean contains(String mnemonic) {
        if (names == null) {
            names = load();
        }
        return names.matcher(mnemonic).matches();
    }

    private Pattern load() {
        try (InputStream in = requireNonNull(AbsentInstructions.class.getResourceAsStream(resource))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Pattern.compile(text.replaceAll("#.*", "").strip().replaceAll("\\s+", "|"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
