package lockstep.isa.x86;

import java.util.Set;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Site;
import lockstep.isa.Term;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.OperandSyntax;
import org.jspecify.annotations.Nullable;

/** Resolves the names in an operand, and checks that its parts can go together. */
final class OperandReader {
    private static final Set<String> FLAT_SEGMENTS = Set.of("cs", "ds", "es", "ss");

    /** Any further from its base, an address of 32 bits may be meant to wrap around. */
    private static final int NEAR = 1 << 16;

    private final Site site;
    private final Width word;

    OperandReader(Site site, Width word) {
        this.site = site;
        this.word = word;
    }

    /** What to say of a name that code of this width does not have. */
    static String otherWidth(Span name, Width word) {
        return "'" + name.text() + "' is for "
                + (word == Width.W64
                        ? "32-bit code, but this file is read as 64-bit,"
                                + " since it says so or has 64-bit registers or instructions"
                        : "64-bit code, but this file is read as 32-bit");
    }

    Operand read(OperandSyntax syntax) {
        checkForMissingComma(syntax.span());
        if (syntax instanceof OperandSyntax.Register register) {
            return named(register);
        }
        if (syntax instanceof OperandSyntax.Immediate immediate) {
            return new Operand.Immediate(site.evaluate(immediate.value()));
        }
        if (syntax instanceof OperandSyntax.Indirect indirect) {
            return new Operand.Indirect(read(indirect.operand()));
        }
        return memory((OperandSyntax.Memory) syntax);
    }

    private Operand named(OperandSyntax.Register register) {
        checkWidth(register);
        return X86Registers.named(register);
    }

    private void checkWidth(OperandSyntax.Register register) {
        if (word != Width.W64 && X86Registers.needsLongMode(register.name())) {
            throw new SourceException(register.span(), otherWidth(register.span(), word));
        }
    }

    /** {@code $1 %eax} parses, as a remainder, but nobody means it so. */
    private static void checkForMissingComma(Span operand) {
        String text = operand.text();
        int percent = text.lastIndexOf('%');
        if (percent > 1
                && Character.isWhitespace(text.charAt(percent - 1))
                && X86Registers.isName(text.substring(percent + 1))) {
            Span register = new Span(operand.line(), operand.start() + percent, operand.end());
            throw new SourceException(register, "expected ',' before '" + register.text() + "'");
        }
    }

    private Operand memory(OperandSyntax.Memory memory) {
        Expression written = memory.displacement();
        Value displacement = written == null ? Value.ZERO : site.evaluate(written);
        int segment = segment(memory.segment());
        OperandSyntax.Register baseName = memory.base();
        if (baseName != null && baseName.name().equals("rip")) {
            checkWidth(baseName);
            if (memory.index() != null) {
                throw new SourceException(
                        memory.span(),
                        "an address relative to " + baseName.span().text() + " cannot have an index");
            }
            Value place = displacement.isNumber() ? site.next().add(displacement.number()) : displacement;
            return new Operand.Memory(segment, Registers.ZERO, Term.value(place), false, false);
        }
        Operand.General base = addressRegister(baseName);
        Operand.General index = addressRegister(memory.index());
        if (index.number() == Registers.RSP) {
            throw new SourceException(memory.span(), "the stack pointer cannot be an index; make it the base");
        }
        boolean hasBase = base.number() != Registers.ZERO;
        boolean hasIndex = index.number() != Registers.ZERO;
        if (hasBase && hasIndex && base.bits() != index.bits()) {
            throw new SourceException(memory.span(), "the base and the index must have the same size");
        }
        boolean isNarrow = base.bits() == Integer.SIZE || index.bits() == Integer.SIZE;
        if ((hasBase || hasIndex) && !isNarrow && displacement.number() != (int) displacement.number()) {
            throw new SourceException(memory.span(), "an offset must fit in 32 bits");
        }
        if (word == Width.W64 && isNarrow && base.number() == Registers.RSP) {
            site.warn(
                    memory.span(),
                    "this is how 32-bit code reaches its stack, but this file is read as 64-bit, where"
                            + " arguments are in registers and a slot has 8 bytes");
        }
        // In 32-bit code no register has an upper half to cut off.
        isNarrow &= word == Width.W64 || hasIndex || !displacement.isNumber() || Math.abs(displacement.number()) > NEAR;
        Term offset = new Term(index.number(), scale(memory.scale()), displacement);
        return new Operand.Memory(
                segment, base.number(), offset, isNarrow, !hasBase && !hasIndex && memory.segment() == null);
    }

    /** A thread's block is at %fs in 64-bit code, and at %gs in 32-bit code. */
    private int segment(OperandSyntax.@Nullable Register segment) {
        if (segment == null || FLAT_SEGMENTS.contains(segment.name())) {
            return Registers.ZERO;
        }
        return switch (segment.name()) {
            case "fs" -> Registers.FS_BASE;
            case "gs" -> word == Width.W64 ? Registers.GS_BASE : Registers.FS_BASE;
            default -> throw new SourceException(segment.span(), "expected a segment register before ':'");
        };
    }

    private Operand.General addressRegister(OperandSyntax.@Nullable Register name) {
        if (name == null) {
            return Operand.General.of(Registers.ZERO, Long.SIZE);
        }
        if (named(name) instanceof Operand.General register && register.isWhole()) {
            return register;
        }
        throw new SourceException(
                name.span(),
                "an address needs a 64-bit or 32-bit register, not "
                        + name.span().text());
    }

    private int scale(@Nullable Expression scale) {
        if (scale == null) {
            return 0;
        }
        long factor = site.number(scale);
        if (Long.bitCount(factor) != 1 || factor < 1 || factor > Long.BYTES) {
            throw new SourceException(scale.span(), "the scale must be 1, 2, 4 or 8, not " + factor);
        }
        return Long.numberOfTrailingZeros(factor);
    }
}
