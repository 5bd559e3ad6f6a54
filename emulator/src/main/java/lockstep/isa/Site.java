package lockstep.isa;

import lockstep.object.Section;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.TailParser;

/** The place where an instruction stands, as the assembler offers it to an instruction set. */
public interface Site {
    TailParser parser();

    /** The value that an expression has here. */
    Value evaluate(Expression expression);

    /** Whether the file defines a name, anywhere. */
    boolean defines(String name);

    /** Whether the file defines a name only further down. */
    boolean definesBelow(String name);

    /** The address of this instruction. */
    Value here();

    /** The address of a constant that holds an expression's value, as the global offset table would. */
    Value tableEntry(Expression expression);

    void warn(Span span, String message);

    /** Whether the file has the habits of the RARS simulator. */
    boolean isRars();

    /** The value of an expression that must be known before linking. */
    default long number(Expression expression) {
        Value value = evaluate(expression);
        if (!value.isNumber()) {
            throw new SourceException(expression.span(), "expected a constant here, not an address");
        }
        return value.number();
    }

    /** The address of the instruction after this one. */
    default Value next() {
        return here().add(Section.INSTRUCTION_BYTES);
    }
}
