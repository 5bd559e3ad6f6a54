package lockstep.isa;

import java.util.List;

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

    /** The operands of a form, one by one. */
    static List<String> placesOf(String form) {
        return form.isEmpty() ? List.of() : List.of(form.replace(" ", "").split(",", -1));
    }
}
