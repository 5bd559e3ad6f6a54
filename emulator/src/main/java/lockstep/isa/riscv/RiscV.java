package lockstep.isa.riscv;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.bytecode.Width;
import lockstep.isa.AbsentInstructions;
import lockstep.isa.Atomic;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.Site;
import lockstep.object.RelocatableOp;
import lockstep.object.Spelling;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.RiscVField;
import lockstep.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The RISC-V instruction set, at one register width. */
public final class RiscV implements InstructionSet {
    private final Map<String, RiscVDeclaration> byName = new LinkedHashMap<>();
    private final AbsentInstructions absent = new AbsentInstructions("riscv/absent.txt");
    private final Width word;
    private boolean hasFloatingPoint;

    public RiscV(Spelling spelling) {
        this.word = spelling == Spelling.RV32 ? Width.S32 : Width.W64;
        Computation.declare(this);
        Transfers.declare(this);
        Synchronisation.declare(this);
        Jumps.declare(this);
        Privileged.declare(this);
    }

    /** Declares an instruction under one or more names, parted by spaces. */
    RiscVDeclaration declare(String names, String help) {
        RiscVDeclaration declaration = new RiscVDeclaration(List.of(names.split(" ", -1)), help);
        for (String name : declaration.names()) {
            byName.put(name, declaration);
        }
        return declaration;
    }

    RiscVDeclaration declarationOf(String name) {
        return requireNonNull(byName.get(name));
    }

    @Override
    public List<? extends Declaration> declarations() {
        return all().values().stream().distinct().toList();
    }

    @Override
    public List<? extends Declaration> declarationsOf(String word) {
        Stream<RiscVDeclaration> sized = all().values().stream().filter(each -> each.hasStem(word));
        return Stream.concat(Stream.ofNullable(find(word)), sized).distinct().toList();
    }

    /** An instruction's twin for words has a w after its name, as {@code mulw} does. */
    @Override
    public List<? extends Declaration> familyOf(String word) {
        Stream<RiscVDeclaration> twin =
                Stream.ofNullable(byName.get(word + "w")).filter(RiscVDeclaration::needsRv64);
        return Stream.concat(declarationsOf(word).stream(), twin).toList();
    }

    @Override
    public boolean isPrefix(String keyword) {
        return false;
    }

    @Override
    public boolean knows(String keyword) {
        return find(keyword) != null || absent.contains(keyword);
    }

    /** Whether an instruction exists only for 64-bit registers. */
    public boolean needsRv64(String keyword) {
        RiscVDeclaration declaration = find(keyword);
        return declaration != null && declaration.needsRv64();
    }

    @Override
    public Collection<String> mnemonics() {
        return List.copyOf(all().keySet());
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return RiscVRegisters.isName(name)
                ? Optional.of(new NamedRegister(RiscVRegisters.numberOf(name), word))
                : Optional.empty();
    }

    @Override
    public List<RelocatableOp> lower(List<Span> prefixes, Statement.Command command, Site site) {
        Optional<Statement.Command> lowered = Capitals.lowered(command, site);
        try {
            return lower(lowered.orElse(command), site);
        } catch (SourceException e) {
            // The word in capitals may be a symbol of another file after all.
            if (lowered.isEmpty()) {
                throw e;
            }
            return lower(command, site);
        }
    }

    private List<RelocatableOp> lower(Statement.Command command, Site site) {
        String keyword = command.keyword();
        RiscVDeclaration declaration = find(keyword);
        if (declaration == null) {
            return AbsentInstructions.trap();
        }
        if (declaration.needsRv64() && word != Width.W64) {
            throw new SourceException(
                    command.word(),
                    "'" + keyword + "' is a 64-bit instruction, and this file is rv32; use its 32-bit form, or rv64");
        }
        List<RiscVField> fields = site.parser()
                .fields(command.tail().withImpliedCommas(name -> RiscVRegisters.isRegisterOf(keyword, name)));
        for (String form : declaration.forms()) {
            if (firstMisfit(form, fields) == fields.size()
                    && Declaration.placesOf(form).size() == fields.size()) {
                Operands operands = new Operands(site, keyword, fields, word);
                declaration.meaningOf(form).accept(operands);
                return operands.code.finish(declaration.cycles());
            }
        }
        throw mismatch(command, declaration, fields);
    }

    /** Floating point is declared only when it is needed, which for most programs is never. */
    private Map<String, RiscVDeclaration> all() {
        if (!hasFloatingPoint) {
            hasFloatingPoint = true;
            FloatingPoint.declare(this);
        }
        return byName;
    }

    private @Nullable RiscVDeclaration find(String keyword) {
        String stem = Atomic.withoutAnnotation(keyword);
        RiscVDeclaration declaration = (stem.startsWith("f") && !byName.containsKey(stem) ? all() : byName).get(stem);
        return declaration != null && (declaration.isAtomic() || stem.equals(keyword)) ? declaration : null;
    }

    /** The index of the first operand that does not fit a form. */
    private static int firstMisfit(String form, List<RiscVField> fields) {
        List<String> places = Declaration.placesOf(form);
        int index = 0;
        while (index < Math.min(places.size(), fields.size())) {
            String place = places.get(index);
            RiscVField field = fields.get(index);
            if (Operands.isAddress(field) != place.contains("(")
                    || (Operands.isRegister(field) != place.startsWith("r") && !place.equals("label"))
                    || (place.startsWith("f")
                            && !FloatRegisters.isName(field.span().text()))) {
                break;
            }
            index++;
        }
        return index;
    }

    private static SourceException mismatch(
            Statement.Command command, RiscVDeclaration declaration, List<RiscVField> fields) {
        String usage = Declaration.usageOf(declaration.forms());
        for (String form : declaration.forms()) {
            int index = firstMisfit(form, fields);
            if (Declaration.placesOf(form).size() == fields.size()) {
                RiscVField field = fields.get(index);
                if (Declaration.placesOf(form).get(index).startsWith("f")) {
                    return new SourceException(
                            field.span(),
                            "expected a floating-point register, such as ft0 or fa0, but found '"
                                    + field.span().text() + "'");
                }
                boolean isMisspelt = Declaration.placesOf(form).get(index).startsWith("r")
                        && field.value() instanceof Expression.Name
                        && field.isPlain();
                return isMisspelt
                        ? Operands.notARegister(field.span())
                        : new SourceException(
                                field.span(), "this operand does not fit: '" + command.keyword() + "' takes  " + usage);
            }
        }
        return new SourceException(
                command.span(), "wrong number of operands: '" + command.keyword() + "' takes  " + usage);
    }
}
