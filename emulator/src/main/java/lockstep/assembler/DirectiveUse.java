package lockstep.assembler;

import java.util.List;
import lockstep.assembler.section.SectionBuilder;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.Expression;
import lockstep.syntax.Statement;

/** One use of a directive, with ways to read its arguments. */
record DirectiveUse(Statement.Command command, Assembly assembly) {
    Span span() {
        return command.span();
    }

    SectionBuilder section() {
        return assembly.sections().current();
    }

    List<Argument> arguments() {
        return assembly.parser()
                .arguments((assembly.dialect().isRars() ? command.withImpliedCommas() : command).tail());
    }

    List<Argument> arguments(int fewest, int most) {
        List<Argument> arguments = arguments();
        if (arguments.size() < fewest || arguments.size() > most) {
            String count = fewest == most ? String.valueOf(most) : fewest + " to " + most;
            throw new SourceException(
                    span(),
                    command.keyword() + " takes " + count + " " + Plurals.noun(most, "argument") + ", not "
                            + arguments.size());
        }
        return arguments;
    }

    Expression expression(Argument argument) {
        if (argument instanceof Argument.Computed computed) {
            return computed.expression();
        }
        String advice = argument instanceof Argument.Quoted ? "; for text, use .string or .ascii" : "";
        throw new SourceException(argument.span(), "expected a number here" + advice);
    }

    Span name(Argument argument) {
        if (argument instanceof Argument.Computed computed && computed.expression() instanceof Expression.Name name) {
            return name.span();
        }
        throw new SourceException(argument.span(), "expected a name here");
    }

    Argument.Quoted quoted(Argument argument) {
        if (argument instanceof Argument.Quoted quoted) {
            return quoted;
        }
        throw new SourceException(argument.span(), "expected text in double quotes here");
    }

    /** A constant that may be left out. */
    long number(List<Argument> arguments, int index, long otherwise) {
        boolean omitted = index >= arguments.size() || arguments.get(index) instanceof Argument.Omitted;
        return omitted ? otherwise : assembly.number(expression(arguments.get(index)));
    }

    /** A constant that is a size or a number of repeats. */
    long count(Argument argument) {
        long count = assembly.number(expression(argument));
        if (count < 0) {
            throw new SourceException(argument.span(), "this cannot be negative, but it is " + count);
        }
        return count;
    }
}
