package lockstep.litmus;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.isa.NamedRegister;
import lockstep.memory.MemoryModel;
import lockstep.object.Spelling;

/** All that differs between the formats. */
interface Architecture {
    /** The first word of a test. */
    String title();

    Spelling spelling();

    /** The model of a test for which none is asked. */
    MemoryModel usualModel();

    /** The type of a location that is declared with none. */
    Type usualType();

    /** The type that some words of C stand for. */
    Optional<Type> type(List<String> words);

    Optional<NamedRegister> register(String name);

    /** What herd prints for a register that has this name among others. */
    String printedName(String register);

    /** The order of printed names. */
    Comparator<String> registerOrder();

    /** The variables that a line of code brings into being by using them. */
    List<String> variablesIn(String code);

    /** What the assembler calls a variable. */
    String symbolOf(String variable);

    /** Code as the assembler spells it, with each word still in its column. */
    String respelt(String code);

    /**
     * Code that sends each thread to its column, with all its registers 0 but some. It touches no variable.
     *
     * @param registers for each thread, an expression for each of those
     */
    String startUp(List<Map<String, String>> registers);
}
