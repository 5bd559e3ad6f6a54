package lockstep.link.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Width;
import org.jspecify.annotations.Nullable;

/** Finds the variables in a compilation unit's tree, and works out where each is kept. */
final class Declarations {
    private final CompilationUnit unit;
    private final CallFrames frames;
    private final Map<String, Long> symbols;
    private final Types types;
    private final RangeLists lists;
    private final List<Declaration> found = new ArrayList<>();

    /**
     * The routine that the walk is in.
     *
     * @param frameBase the expression that the offsets of its locals count from
     */
    private record Routine(List<Range> code, Optional<CallFrame> body, Sections.@Nullable Cursor frameBase) {
        static final Routine NONE = new Routine(List.of(), Optional.empty(), null);
    }

    private Declarations(CompilationUnit unit, CallFrames frames, Map<String, Long> symbols) {
        this.unit = unit;
        this.frames = frames;
        this.symbols = symbols;
        this.types = new Types(unit);
        this.lists = new RangeLists(unit);
    }

    /** Those of a block come after those of the blocks around it. */
    static List<Declaration> in(CompilationUnit unit, CallFrames frames, Map<String, Long> symbols) {
        Declarations declarations = new Declarations(unit, frames, symbols);
        declarations.walk(unit.root(), Routine.NONE, List.of());
        return declarations.found;
    }

    private void walk(Entry parent, Routine routine, List<Range> scope) {
        for (Entry entry : parent.children()) {
            boolean isVariable = entry.tag() == Dwarf.TAG_VARIABLE || entry.tag() == Dwarf.TAG_FORMAL_PARAMETER;
            if (isVariable && !entry.has(Dwarf.AT_DECLARATION)) {
                declare(entry, routine, scope);
            }
        }
        for (Entry entry : parent.children()) {
            if (entry.tag() == Dwarf.TAG_SUBPROGRAM) {
                Routine inner = routine(entry);
                walk(entry, inner, inner.code());
            } else if (entry.tag() == Dwarf.TAG_LEXICAL_BLOCK || entry.tag() == Dwarf.TAG_INLINED_SUBROUTINE) {
                List<Range> code = lists.codeOf(entry);
                walk(entry, routine, code.isEmpty() ? scope : code);
            }
        }
    }

    private Routine routine(Entry entry) {
        List<Range> code = lists.codeOf(entry);
        Entry.Attribute base = entry.get(Dwarf.AT_FRAME_BASE);
        return new Routine(
                code,
                code.isEmpty() ? Optional.empty() : frames.inBodyOf(code.get(0)),
                base == null ? null : base.block());
    }

    private void declare(Entry entry, Routine routine, List<Range> scope) {
        Variable variable = new Variable(unit.nameOf(entry), types.of(entry), Variable.Storage.ELSEWHERE, 0);
        Entry.Attribute location = entry.get(Dwarf.AT_LOCATION);
        List<Declaration.Move> moves = new ArrayList<>();
        if (location == null) {
            // For RISC-V, gcc does not say where a thread-local variable is.
            long offset = routine.equals(Routine.NONE) ? symbols.getOrDefault(variable.name(), 0L) : 0;
            variable = offset < 0 ? kept(variable, Variable.Storage.THREAD_LOCAL, offset) : variable;
        } else if (location.block() != null) {
            variable = placed(variable, location.block().copy(), routine);
        } else {
            for (RangeLists.Item item : lists.locations(location)) {
                moves.add(new Declaration.Move(item.range(), placed(variable, item.expression(), routine)));
            }
        }
        boolean exists = !routine.code().isEmpty() || variable.storage() != Variable.Storage.ELSEWHERE;
        if (exists && !variable.name().isEmpty()) {
            found.add(new Declaration(variable, routine.code(), scope, moves));
        }
    }

    /** An expression that goes on after giving a place computes a value, or puts one together from pieces. */
    private Variable placed(Variable variable, Sections.Cursor in, Routine routine) {
        int operation = in.hasMore() ? in.next() : 0;
        Variable placed = switch (operation) {
            case Dwarf.OP_ADDR -> kept(variable, Variable.Storage.STATIC, in.fixed(unit.addressBytes()));
            case Dwarf.OP_ADDRX -> kept(variable, Variable.Storage.STATIC, unit.addressAt(in.unsigned()));
            case Dwarf.OP_CONST4U -> threadLocal(variable, in.fixed(Integer.BYTES), in);
            case Dwarf.OP_CONST8U -> threadLocal(variable, in.fixed(Long.BYTES), in);
            case Dwarf.OP_FBREG -> fromFrameBase(variable, in.signed(), routine);
            default ->
                operation >= Dwarf.OP_BREG0 && operation <= Dwarf.OP_BREG31
                        ? fromRegister(variable, operation - Dwarf.OP_BREG0, in.signed(), routine)
                        : variable;
        };
        return in.hasMore() ? variable : placed;
    }

    /** gcc writes only the low half of the offset. */
    private static Variable threadLocal(Variable variable, long offset, Sections.Cursor in) {
        int operation = in.hasMore() ? in.next() : 0;
        return operation == Dwarf.OP_FORM_TLS_ADDRESS || operation == Dwarf.OP_GNU_PUSH_TLS_ADDRESS
                ? kept(variable, Variable.Storage.THREAD_LOCAL, Width.signExtend(offset, Integer.BYTES))
                : variable;
    }

    private Variable fromFrameBase(Variable variable, long offset, Routine routine) {
        int operation =
                routine.frameBase() == null ? 0 : routine.frameBase().copy().next();
        return operation == Dwarf.OP_CALL_FRAME_CFA
                ? kept(variable, Variable.Storage.FRAME, offset)
                : fromRegister(variable, operation - Dwarf.OP_REG0, offset, routine);
    }

    private Variable fromRegister(Variable variable, int register, long offset, Routine routine) {
        CallFrame body = routine.body().orElse(null);
        return body != null && body.base() == frames.base(String.valueOf(register))
                ? kept(variable, Variable.Storage.FRAME, offset - body.offset())
                : variable;
    }

    private static Variable kept(Variable variable, Variable.Storage storage, long location) {
        return new Variable(variable.name(), variable.type(), storage, location);
    }
}
