package lockstep.isa;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import lockstep.object.RelocatableOp;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** One spelling of the language. */
public interface InstructionSet {
    List<? extends Declaration> declarations();

    /** Whether a word only modifies the instruction after it, as {@code lock} does. */
    boolean isPrefix(String keyword);

    /** Whether a word names a real instruction, even one that Lockstep cannot run. */
    boolean knows(String keyword);

    /** The declarations that a word names, with or without its size or ordering. */
    List<? extends Declaration> declarationsOf(String word);

    /** The same, with any others that do the same at another size. */
    default List<? extends Declaration> familyOf(String word) {
        return declarationsOf(word);
    }

    /** The register of a name, written without any {@code %}. */
    Optional<NamedRegister> register(String name);

    /** The words to choose from when suggesting what a misspelt one meant. */
    Collection<String> mnemonics();

    /**
     * The bytecode of a known instruction.
     *
     * @throws SourceException if it is wrongly written
     */
    List<RelocatableOp> lower(List<Span> prefixes, Statement.Command instruction, Site site);
}
