package lockstep.isa.x86;

import java.util.List;
import lockstep.syntax.OperandSyntax;
import lockstep.syntax.Statement;

/**
 * An instruction as it was written, in either syntax.
 *
 * @param mnemonic the name to look it up by
 * @param operands in AT&T's order, with the destination last
 * @param statedBits the size that a word such as {@code dword} gives to an operand, or 0
 */
public record Written(
        Statement.Command command, String mnemonic, List<OperandSyntax> operands, int statedBits, boolean isIntel) {}
