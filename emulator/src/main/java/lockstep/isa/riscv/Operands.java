package lockstep.isa.riscv;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Emitter;
import lockstep.isa.Site;
import lockstep.isa.Term;
import lockstep.object.Anchor;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.source.Suggestions;
import lockstep.syntax.Expression;
import lockstep.syntax.RiscVField;

/** One instruction on its way to bytecode: its operands, each checked as the meaning reads it. */
final class Operands {
    private static final int SMALL_BITS = 12;
    private static final int LEAST_SMALL = -(1 << (SMALL_BITS - 1));
    private static final int UPPER_BITS = 20;
    private static final String HEXADECIMAL_WORD = "0[xX]\\p{XDigit}{8}";

    final Emitter code = new Emitter();
    final Site site;
    final String mnemonic;

    /** The width of a register. An RV32 register holds its value sign-extended. */
    final Width word;

    private final List<RiscVField> fields;

    Operands(Site site, String mnemonic, List<RiscVField> fields, Width word) {
        this.site = site;
        this.mnemonic = mnemonic;
        this.fields = fields;
        this.word = word;
    }

    static boolean isRegister(RiscVField field) {
        return field.isPlain() && RiscVRegisters.isName(field.span().text());
    }

    /** {@code (name)} alone is an address only if the name is a register's. */
    static boolean isAddress(RiscVField field) {
        Span base = field.base();
        return base != null && (field.value() != null || RiscVRegisters.isName(base.text()));
    }

    int count() {
        return fields.size();
    }

    Span span(int index) {
        return fields.get(index).span();
    }

    int register(int index) {
        return RiscVRegisters.numberOf(span(index).text());
    }

    Term registerTerm(int index) {
        return Term.register(register(index));
    }

    /** Any constant or address. */
    Value value(int index) {
        RiscVField field = fields.get(index);
        Expression expression = field.value();
        if (expression == null) {
            Span name = requireNonNull(field.base());
            expression = new Expression.Name(name, name.text(), "");
        }
        return switch (field.relocation()) {
            case "", "pcrel_hi" -> site.evaluate(expression);
            case "hi", "tprel_hi" -> site.evaluate(expression).part(Value.Part.HIGH);
            case "lo", "tprel_lo" -> site.evaluate(expression).part(Value.Part.LOW);
            case "got_pcrel_hi", "tls_ie_pcrel_hi" -> site.tableEntry(expression);
            // The auipc that this refers to has loaded the whole address.
            case "pcrel_lo" -> Value.ZERO;
            default ->
                throw new SourceException(
                        field.span(), "unknown operator '%" + field.relocation() + "'; did you mean '%hi' or '%lo'?");
        };
    }

    /** A constant within bounds. */
    long number(int index, long least, long most) {
        Value value = value(index);
        if (!value.isNumber()) {
            Anchor name = value.plus();
            String problem = name != null && name.isExternal()
                    ? "'" + name.name() + "' is not defined as one"
                    : "this is an address; load it with 'la'";
            throw new SourceException(span(index), "'" + mnemonic + "' needs a constant here, but " + problem);
        }
        // RARS takes 0xfffff800 for -2048 at either width. Elsewhere that is so only where nothing else would fit.
        boolean isWord = word != Width.W64
                || value.number() > most
                || (site.isRars() && span(index).text().matches(HEXADECIMAL_WORD));
        long number = isWord && Width.U32.fit(value.number()) == value.number()
                ? Width.S32.fit(value.number())
                : value.number();
        if (number < least || number > most) {
            String advice = least < 0 && word.fit(number) == number ? "; load it into a register with 'li'" : "";
            throw new SourceException(
                    span(index),
                    value.number() + " is out of range: '" + mnemonic + "' takes " + least + " to " + most + advice);
        }
        return number;
    }

    /** A signed 12-bit immediate, or the low part of an address. */
    Term small(int index) {
        if (fields.get(index).relocation().endsWith("lo")) {
            return Term.value(value(index));
        }
        return Term.number(number(index, LEAST_SMALL, ~LEAST_SMALL));
    }

    /** A 20-bit immediate, in its place above the low 12 bits; or the high part of an address. */
    Value upper(int index) {
        return isRelocated(index)
                ? value(index)
                : Value.of(Width.S32.fit(
                        number(index, site.isRars() ? LEAST_SMALL : 0, (1 << UPPER_BITS) - 1) << SMALL_BITS));
    }

    boolean isRelocated(int index) {
        return fields.get(index).relocation().endsWith("hi");
    }

    Address address(int index) {
        RiscVField field = fields.get(index);
        Span base = requireNonNull(field.base());
        if (!RiscVRegisters.isName(base.text())) {
            throw notARegister(base);
        }
        return new Address(RiscVRegisters.numberOf(base.text()), field.value() == null ? Term.ZERO : small(index));
    }

    static SourceException notARegister(Span word) {
        String text = word.text();
        if (FloatRegisters.isName(text)) {
            return new SourceException(
                    word, "expected an integer register, but '" + text + "' is a floating-point one");
        }
        return new SourceException(
                word,
                "expected a register, but found '" + text + "'"
                        + Suggestions.didYouMean(text.toLowerCase(Locale.ROOT), RiscVRegisters.names()));
    }
}
