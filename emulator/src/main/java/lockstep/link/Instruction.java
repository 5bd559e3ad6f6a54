package lockstep.link;

import java.util.List;
import lockstep.bytecode.Op;
import lockstep.source.Span;

/**
 * An instruction of a linked program.
 *
 * @param isWritten false for what the assembler adds, to catch execution that runs into data or off the end
 * @param inLibrary whether it is the library's, and not the user's
 */
public record Instruction(long address, List<Op> ops, Span source, boolean isWritten, boolean inLibrary) {
    Instruction withOps(List<Op> changed) {
        return new Instruction(address, changed, source, isWritten, inLibrary);
    }
}
