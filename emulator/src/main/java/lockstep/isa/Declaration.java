package lockstep.isa;

import java.util.List;
import java.util.stream.Collectors;

/** The one description of an instruction. The assembler, the help and the reference page all derive from it. */
public interface Declaration {
    /** Its mnemonic, and then any others that mean the same. */
    List<String> names();

    /** The operand lists that it takes, as the manual writes them. */
    List<String> forms();

    /** What it costs when memory does not keep it waiting. */
    int cycles();

    /** What it does, in one line. */
    String help();

    /** Anything more that a reference should say, such as its sizes; or "". */
    String remarks();

    /** Whether a word is one of its names up to a dot, as {@code amoadd} is of {@code amoadd.w}. */
    default boolean hasStem(String word) {
        return names().stream().anyMatch(name -> name.startsWith(word + "."));
    }

    /** The operands of a form, one by one. */
    static List<String> placesOf(String form) {
        return form.isEmpty() ? List.of() : List.of(form.replace(" ", "").split(",", -1));
    }

    /** Some forms, as an error message lists them. */
    static String usageOf(List<String> forms) {
        return forms.stream().map(form -> form.isEmpty() ? "no operands" : form).collect(Collectors.joining("  or  "));
    }
}
