package lockstep.assembler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lockstep.assembler.debug.DebugRecorder;
import lockstep.assembler.debug.LineTable;
import lockstep.assembler.section.Allowance;
import lockstep.assembler.section.SectionBuilder;
import lockstep.assembler.section.Sections;
import lockstep.assembler.symbol.Evaluator;
import lockstep.assembler.symbol.Extents;
import lockstep.assembler.symbol.Scope;
import lockstep.assembler.symbol.SymbolTable;
import lockstep.isa.InstructionSet;
import lockstep.isa.Site;
import lockstep.isa.intel.AttHint;
import lockstep.isa.intel.IntelInstructions;
import lockstep.isa.x86.X86;
import lockstep.object.Anchor;
import lockstep.object.Annotations;
import lockstep.object.Dialect;
import lockstep.object.ObjectFile;
import lockstep.object.Role;
import lockstep.object.Symbol;
import lockstep.object.Syntax;
import lockstep.object.Value;
import lockstep.object.Verb;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.Notation;
import lockstep.syntax.Statement;
import lockstep.syntax.TailParser;
import org.jspecify.annotations.Nullable;

/** One file being assembled. It takes statements once macros and conditions are out of the way. */
final class Assembly {
    private final InstructionSet spelling;
    private final Diagnostics diagnostics = new Diagnostics();
    private final TailParser parser;
    private final SymbolTable symbols = new SymbolTable();
    private final Sections sections;
    private final Allowance allowance;
    private final Evaluator evaluator;
    private final Dialect dialect;
    private final Directives directives;
    private final LineTable lines;
    private final DebugRecorder debug = new DebugRecorder();
    private final List<SymbolTable.Definition> latestLabels = new ArrayList<>();
    private final List<Runnable> secondPass = new ArrayList<>();
    private final List<Span> prefixes = new ArrayList<>();
    private final Extents extents = new Extents();
    private InstructionSet instructions;
    private Set<Role> roles = Set.of();
    private @Nullable Verb verb;

    Assembly(
            Dialect dialect,
            InstructionSet instructions,
            Map<String, Long> overrides,
            Map<String, Long> foresight,
            Allowance allowance,
            LineTable lines) {
        this.lines = lines;
        this.allowance = allowance;
        this.sections = new Sections(allowance);
        this.dialect = dialect;
        this.directives = new Directives(dialect.spelling());
        this.spelling = instructions;
        this.instructions = instructions;
        this.parser = new TailParser(dialect.isRars());
        this.evaluator = new Evaluator(symbols, sections, overrides, foresight);
        if (dialect.syntax() == Syntax.INTEL) {
            useIntelSyntax(new IntelTailParser(Notation.GNU), name -> name);
        }
    }

    /** Reads the instructions from here on in Intel's syntax. The file is one of x86. */
    void useIntelSyntax(IntelTailParser operands, UnaryOperator<String> symbolOf) {
        instructions = new IntelInstructions((X86) spelling, operands, symbolOf);
    }

    void useAttSyntax() {
        instructions = spelling;
    }

    Dialect dialect() {
        return dialect;
    }

    InstructionSet instructions() {
        return instructions;
    }

    Diagnostics diagnostics() {
        return diagnostics;
    }

    TailParser parser() {
        return parser;
    }

    SymbolTable symbols() {
        return symbols;
    }

    Sections sections() {
        return sections;
    }

    /** The instructions from here on have these roles. */
    void declareRoles(Set<Role> declared) {
        roles = Set.copyOf(declared);
    }

    /** The next instruction is the first of a routine that does this. */
    void declareVerb(Verb declared) {
        verb = declared;
    }

    Evaluator evaluator() {
        return evaluator;
    }

    Allowance allowance() {
        return allowance;
    }

    Extents extents() {
        return extents;
    }

    Scope scope() {
        return new Scope(symbols.definitionCount(), sections.current().here(""));
    }

    /** The value of an expression that must be a constant by now. */
    long number(Expression expression) {
        return evaluator.number(expression, scope());
    }

    /** Leaves work until every label has its place. */
    void later(Runnable work) {
        secondPass.add(work);
    }

    void label(Statement.Label label) {
        label(label.name(), label.span(), sections.current());
        debug.note(label, sections.current());
    }

    /** Defines a label at the end of a section. */
    void label(String name, Span source, SectionBuilder section) {
        if (evaluator.isOverridden(name)) {
            throw new SourceException(source, "'" + name + "' is a label, so -D cannot define it");
        }
        allowance.takeItem(source);
        SymbolTable.Definition definition = symbols.define(name, source, scope(), true);
        definition.value = Value.at(section.here(name));
        if (!latestLabels.isEmpty() && !latestLabels.get(0).scope.here().equals(definition.scope.here())) {
            latestLabels.clear();
        }
        latestLabels.add(definition);
        extents.open(symbols.entry(name));
    }

    /** Aligns as RARS does before data: the labels that stand here move along. */
    void alignWithLabels(int boundary, Span source) {
        SectionBuilder section = sections.current();
        Anchor before = section.here("");
        section.align(boundary, boundary, (byte) 0, source);
        for (SymbolTable.Definition label : latestLabels) {
            Anchor anchor = requireNonNull(requireNonNull(label.value).plus());
            if (anchor.section() == before.section() && anchor.offset() == before.offset()) {
                label.value = Value.at(section.here(anchor.name()));
            }
        }
    }

    void assign(Span name, Expression expression) {
        assign(name.text(), name, expression);
    }

    void assign(String symbol, Span name, Expression expression) {
        allowance.takeItem(name);
        Scope scope = scope();
        Optional<Value> value = evaluator.ifKnown(expression, scope);
        SymbolTable.Definition definition = symbols.define(symbol, name, scope, false);
        definition.expression = expression;
        definition.value = value.orElse(null);
    }

    /**
     * Takes a directive or an instruction.
     *
     * @param otherWords what else its first word could have been, for suggestions
     */
    void command(Statement.Command command, Supplier<Collection<String>> otherWords) {
        String keyword = command.keyword();
        if (instructions.isPrefix(keyword)) {
            prefixes.add(command.word());
            if (!command.tail().isEmpty()) {
                command(command.tail().asCommand(), otherWords);
            }
            return;
        }
        List<Span> own = List.copyOf(prefixes);
        prefixes.clear();
        debug.note(command, sections.current());
        lines.note(command, sections.current());
        if (keyword.startsWith(".") && directives.run(command, this)) {
            prefixes.addAll(own);
        } else if (instructions.knows(keyword)) {
            instruction(own, command);
        } else {
            throw new UnknownWord(command, directives.names(), instructions).explain(otherWords.get());
        }
    }

    ObjectFile finish(String name) {
        for (Span prefix : prefixes) {
            diagnostics.error(prefix, "expected an instruction after '" + prefix.text() + "'");
        }
        evaluator.endFirstPass();
        for (Runnable work : secondPass) {
            if (diagnostics.isFull()) {
                break;
            }
            try {
                work.run();
            } catch (SourceException e) {
                diagnostics.error(e);
            }
        }
        List<Symbol> defined = new ArrayList<>();
        for (SymbolTable.Entry entry : List.copyOf(symbols.entries())) {
            if (!entry.definitions.isEmpty() && !Character.isDigit(entry.name.charAt(0))) {
                defined.add(symbol(entry));
            }
        }
        return new ObjectFile(name, dialect, sections.build(), defined, evaluator.imports(), debug.finish());
    }

    private Symbol symbol(SymbolTable.Entry entry) {
        SymbolTable.Definition last = entry.definitions.get(entry.definitions.size() - 1);
        Value value = Value.ZERO;
        try {
            value = evaluator.evaluate(new Expression.Name(last.source, entry.name, ""), scope());
        } catch (SourceException e) {
            diagnostics.error(e);
        }
        return new Symbol(entry.name, value, entry.binding, entry.size, entry.unit, last.source);
    }

    private void instruction(List<Span> own, Statement.Command command) {
        allowance.takeItem(command.span());
        Site site = new InstructionSite(scope());
        boolean prefixOnLine =
                !own.isEmpty() && own.get(0).line().equals(command.span().line());
        Span whole = prefixOnLine ? own.get(0).through(command.span()) : command.span();
        SectionBuilder.Slot slot = sections.current().addInstruction(whole, new Annotations(roles, verb, null));
        Supplier<Optional<SourceLine>> origin = lines.next(sections.current());
        InstructionSet set = instructions;
        verb = null;
        extents.close();
        later(() -> {
            origin.get().ifPresent(slot::setOrigin);
            if (set instanceof X86) {
                refuseIntelSyntax(own, command, site);
            }
            slot.ops = set.lower(own, command, site);
        });
    }

    private void refuseIntelSyntax(List<Span> own, Statement.Command command, Site site) {
        Optional<String> translation =
                AttHint.translate(command.keyword(), command.tail().span().text(), site::defines);
        if (translation.isPresent()) {
            String prefix = own.stream().map(word -> word.text() + " ").collect(Collectors.joining());
            throw new SourceException(
                    command.span(),
                    "this looks like Intel syntax, and the file is in AT&T's; write '" + prefix + translation.get()
                            + "'");
        }
    }

    private final class InstructionSite implements Site {
        private final Scope scope;

        InstructionSite(Scope scope) {
            this.scope = scope;
        }

        @Override
        public TailParser parser() {
            return parser;
        }

        @Override
        public Value evaluate(Expression expression) {
            return evaluator.evaluate(expression, scope);
        }

        @Override
        public boolean definesBelow(String name) {
            return symbols.before(name, scope) == null && symbols.after(name, scope) != null;
        }

        @Override
        public boolean defines(String name) {
            return symbols.before(name, scope) != null
                    || symbols.after(name, scope) != null
                    || evaluator.isOverridden(name);
        }

        @Override
        public boolean isRars() {
            return dialect.isRars();
        }

        @Override
        public Value here() {
            return Value.at(scope.here());
        }

        @Override
        public Value tableEntry(Expression expression) {
            return sections.tableEntry(evaluate(expression), expression.span());
        }

        @Override
        public void warn(Span span, String message) {
            diagnostics.warning(span, message);
        }
    }
}
