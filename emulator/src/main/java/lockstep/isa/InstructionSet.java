package lockstep.isa;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
    default List<Declaration> declarationsOf(String word) {
        String bare = word.replaceFirst("\\.(aq|rl|aqrl)$", "");
        List<Declaration> found = declared(name -> name.equals(bare) || name.startsWith(bare + "."));
        return found.isEmpty() && knows(word)
                ? declared(name -> bare.length() == name.length() + 1 && bare.startsWith(name))
                : found;
    }

    private List<Declaration> declared(Predicate<String> matches) {
        return declarations().stream()
                .filter(declaration -> declaration.names().stream().anyMatch(matches))
                .map(Declaration.class::cast)
                .toList();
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
