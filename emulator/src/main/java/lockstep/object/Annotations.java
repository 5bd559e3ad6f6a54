package lockstep.object;

import java.util.Set;
import lockstep.source.SourceLine;
import org.jspecify.annotations.Nullable;

/**
 * What the directives before an instruction say about it.
 *
 * @param origin the line that a compiler made it from. Its text is empty if that file cannot be read.
 */
public record Annotations(
        Set<Role> roles, @Nullable Verb verb, @Nullable SourceLine origin) {
    public static final Annotations NONE = new Annotations(Set.of(), null, null);

    /** Without what only the library may declare. */
    public Annotations ofUser() {
        return new Annotations(Set.of(), null, origin);
    }
}
