package lockstep.isa.x86;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lockstep.bytecode.Width;
import lockstep.isa.AbsentInstructions;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.Site;
import lockstep.object.RelocatableOp;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.OperandSyntax;
import lockstep.syntax.Statement;

/** The x86 instruction set, of 64 or of 32 bits, in AT&T's syntax. */
public final class X86 implements InstructionSet {
    private static final Set<String> PREFIXES =
            Set.of("lock", "rep", "repe", "repz", "repne", "repnz", "notrack", "bnd", "data16", "rex64", "cs", "ds");
    /** The names that only code of one width has. */
    private static final Set<String> ONLY_32 = Set.of(
            "pushl", "popl", "calll", "jmpl", "retl", "enterl", "leavel", "pushfl", "popfl", "pushfd", "popfd", "pusha",
            "popa", "pushal", "popal", "pushad", "popad");

    private static final Set<String> ONLY_64 = Set.of(
            "syscall",
            "cltq",
            "cdqe",
            "cqto",
            "cqo",
            "movabs",
            "movslq",
            "movsxd",
            "jrcxz",
            "cmpxchg16b",
            "iretq",
            "pushq",
            "popq",
            "callq",
            "jmpq",
            "retq",
            "enterq",
            "leaveq",
            "pushfq",
            "popfq");

    private final Catalogue catalogue;
    private final AbsentInstructions absent = new AbsentInstructions("x86/absent.txt");

    /** Takes what declares the floating-point instructions. */
    public X86(Spelling spelling, Consumer<Catalogue> floatingPoint) {
        catalogue = new Catalogue(Width.unsigned(spelling.wordBytes() * Byte.SIZE));
        Moves.declare(catalogue);
        Arithmetic.declare(catalogue);
        Bits.declare(catalogue);
        Control.declare(catalogue);
        Synchronisation.declare(catalogue);
        Strings.declare(catalogue);
        Processor.declare(catalogue);
        VectorMoves.declare(catalogue);
        VectorArithmetic.declare(catalogue);
        catalogue.extendOnDemand(floatingPoint);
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
        return !catalogue.readings(keyword).isEmpty() || isOfOtherWidth(keyword) || isAbsent(keyword);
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

    /** Whether only 32-bit code has a name. */
    public static boolean isOnly32(String keyword) {
        return ONLY_32.contains(keyword);
    }

    public static boolean isOnly64(String keyword) {
        return ONLY_64.contains(keyword);
    }

    /** Whether Lockstep has a known instruction. The operands of one that it lacks need not parse. */
    public boolean runs(Statement.Command command) {
        if (isOfOtherWidth(command.keyword())) {
            throw new SourceException(command.word(), OperandReader.otherWidth(command.word(), catalogue.word()));
        }
        return !catalogue.readings(command.keyword()).isEmpty();
    }

    @Override
    public List<RelocatableOp> lower(List<Span> prefixes, Statement.Command command, Site site) {
        if (!runs(command)) {
            return AbsentInstructions.trapOfX86(command.keyword());
        }
        List<OperandSyntax> operands = site.parser().operands(command.tail());
        return lower(prefixes, new Written(command, command.keyword(), operands, 0, false), site);
    }

    /** The bytecode of an instruction that Lockstep {@link #runs}. */
    public List<RelocatableOp> lower(List<Span> prefixes, Written written, Site site) {
        Statement.Command command = written.command();
        String keyword = command.keyword();
        List<Catalogue.Reading> readings = catalogue.readings(written.mnemonic());
        List<Operand> operands = written.operands().stream()
                .map(new OperandReader(site, catalogue.word())::read)
                .toList();

        FormMatcher matcher = new FormMatcher(written, operands, catalogue.word());
        Optional<FormMatcher.Match> match = matcher.match(readings);
        if (match.isEmpty() && catalogue.extend()) {
            // cmpsd compares strings, and doubles too.
            return lower(prefixes, written, site);
        }
        if (match.isEmpty()) {
            if (operands.contains(new Operand.Absent()) || absent.contains(keyword)) {
                return AbsentInstructions.trap();
            }
            throw matcher.mismatch(readings);
        }
        checkDestination(written, site);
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
        Lowering lowering = new Lowering(
                site, command, operands, matcher.size(match.get(), site), catalogue.word(), locked, repeat);
        declaration.meaning().accept(lowering);
        return lowering.code.finish(declaration.cycles());
    }

    private boolean isOfOtherWidth(String keyword) {
        return (catalogue.word() == Width.W64 ? ONLY_32 : ONLY_64).contains(keyword);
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

    /** A jump that counts bytes would land elsewhere on a real processor. In AT&T's syntax it has always been taken. */
    private static void checkDestination(Written written, Site site) {
        String mnemonic = written.mnemonic();
        if ((mnemonic.startsWith("j") || mnemonic.startsWith("call") || mnemonic.startsWith("loop"))
                && written.operands().get(0) instanceof OperandSyntax.Memory destination
                && destination.displacement() instanceof Expression.Binary sum
                && site.evaluate(sum.left()).isNumber()
                        != site.evaluate(sum.right()).isNumber()) {
            String problem = "here every instruction takes " + Section.INSTRUCTION_BYTES
                    + " addresses, unlike on a real processor; jump to a label, and do not count bytes";
            if (written.isIntel()) {
                throw new SourceException(destination.span(), problem);
            }
            site.warn(destination.span(), problem);
        }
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
