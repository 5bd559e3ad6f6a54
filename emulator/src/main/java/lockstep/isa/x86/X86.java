package lockstep.isa.x86;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.bytecode.Width;
import lockstep.isa.AbsentInstructions;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.Site;
import lockstep.object.RelocatableOp;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.OperandSyntax;
import lockstep.syntax.Statement;

/** The x86-64 instruction set. */
public final class X86 implements InstructionSet {
    private static final Set<String> PREFIXES =
            Set.of("lock", "rep", "repe", "repz", "repne", "repnz", "notrack", "bnd", "data16", "rex64", "cs", "ds");
    private static final Set<String> THIRTY_TWO_BIT =
            Set.of("pushl", "popl", "calll", "retl", "leavel", "pusha", "popa", "pushal", "popal");

    private final Catalogue catalogue = new Catalogue();
    private final AbsentInstructions absent = new AbsentInstructions("x86/absent.txt");

    public X86() {
        Moves.declare(catalogue);
        Arithmetic.declare(catalogue);
        Bits.declare(catalogue);
        Control.declare(catalogue);
        Synchronisation.declare(catalogue);
        Strings.declare(catalogue);
        Processor.declare(catalogue);
        VectorMoves.declare(catalogue);
        VectorArithmetic.declare(catalogue);
    }

    @Override
    public List<? extends Declaration> declarations() {
        return catalogue.declarations();
    }

    @Override
    public List<? extends Declaration> declarationsOf(String word) {
        Stream<X86Declaration> read = word.isEmpty()
                ? Stream.empty()
                : catalogue.readings(word).stream().map(Catalogue.Reading::declaration);
        return Stream.concat(read, catalogue.declarations().stream().filter(each -> each.hasStem(word)))
                .distinct()
                .toList();
    }

    @Override
    public boolean isPrefix(String keyword) {
        return PREFIXES.contains(keyword);
    }

    @Override
    public boolean knows(String keyword) {
        return !catalogue.readings(keyword).isEmpty() || THIRTY_TWO_BIT.contains(keyword) || isAbsent(keyword);
    }

    @Override
    public Collection<String> mnemonics() {
        List<String> mnemonics = catalogue.mnemonics();
        mnemonics.addAll(List.of("lock", "rep"));
        return mnemonics;
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return X86Registers.general(name)
                .map(register -> new NamedRegister(register.number(), Width.unsigned(register.bits())));
    }

    @Override
    public List<RelocatableOp> lower(List<Span> prefixes, Statement.Command command, Site site) {
        String keyword = command.keyword();
        if (THIRTY_TWO_BIT.contains(keyword)) {
            throw new SourceException(
                    command.word(),
                    "'" + keyword + "' is 32-bit code; Lockstep runs x86-64, as in pushq %rbp (compile without -m32)");
        }
        List<Catalogue.Reading> readings = catalogue.readings(keyword);
        if (readings.isEmpty()) {
            return AbsentInstructions.trap();
        }
        List<OperandSyntax> written = site.parser().operands(command.tail());
        List<Operand> operands =
                written.stream().map(new OperandReader(site)::read).toList();
        FormMatcher matcher = new FormMatcher(command, written, operands);
        Optional<FormMatcher.Match> match = matcher.match(readings);
        if (match.isEmpty()) {
            if (operands.contains(new Operand.Absent()) || absent.contains(keyword)) {
                return AbsentInstructions.trap();
            }
            throw matcher.mismatch(readings);
        }
        X86Declaration declaration = match.get().reading().declaration();
        boolean locked = false;
        Lowering.Repeat repeat = Lowering.Repeat.ONCE;
        for (Span prefix : prefixes) {
            String word = prefix.text().toLowerCase(Locale.ROOT);
            if (word.equals("lock")) {
                checkLock(prefix, keyword, declaration, operands);
                locked = true;
            } else if (word.startsWith("rep")) {
                if (!declaration.isRepeatable()) {
                    throw new SourceException(
                            prefix, "'" + word + "' cannot repeat '" + keyword + "', only string instructions");
                }
                repeat = word.startsWith("repn") ? Lowering.Repeat.WHILE_UNEQUAL : Lowering.Repeat.WHILE_EQUAL;
            }
        }
        Lowering lowering = new Lowering(site, command, operands, matcher.size(match.get(), site), locked, repeat);
        declaration.meaning().accept(lowering);
        return lowering.code.finish(declaration.cycles());
    }

    /** Nearly every vector instruction has an AVX twin, whose name starts with v. */
    private boolean isAbsent(String keyword) {
        if (absent.contains(keyword)) {
            return true;
        }
        String twin = keyword.substring(1);
        return keyword.startsWith("v") && !twin.isEmpty() && (absent.contains(twin) || takesVectors(twin));
    }

    private boolean takesVectors(String keyword) {
        return catalogue.readings(keyword).stream()
                .anyMatch(reading -> reading.declaration().forms().get(0).contains("xmm"));
    }

    private static void checkLock(Span prefix, String keyword, X86Declaration declaration, List<Operand> operands) {
        if (!declaration.isLockable()) {
            throw new SourceException(
                    prefix,
                    "'lock' cannot go before '" + keyword
                            + "'; it is for instructions that read, change and write memory, such as add, xadd"
                            + " and cmpxchg");
        }
        boolean eitherOrder = declaration.names().contains("xchg") && operands.get(0) instanceof Operand.Memory;
        if (!eitherOrder && !(operands.get(operands.size() - 1) instanceof Operand.Memory)) {
            throw new SourceException(prefix, "'lock' needs the destination of '" + keyword + "' to be in memory");
        }
    }
}
