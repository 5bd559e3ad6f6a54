package lockstep.assembler.symbol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lockstep.assembler.section.Sections;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.syntax.Expression;

/** Finds the values of expressions: during the first pass from what is known so far, and afterwards in full. */
public final class Evaluator {
    private static final int MAX_CHAIN = 200;

    /** To 32-bit code, this is how far away the global offset table is. Here that starts at address 0. */
    private static final String OFFSET_TABLE = "_GLOBAL_OFFSET_TABLE_";

    private final SymbolTable symbols;
    private final Sections sections;
    private final Map<String, Long> overrides;
    private final Map<String, Long> foresight;
    private final Set<String> neededEarly = new LinkedHashSet<>();
    private final List<ObjectFile.Import> imports = new ArrayList<>();
    private boolean fileIsRead;
    private int chain;

    /** An expression uses a name that the first pass has not reached. */
    private static final class NotYetKnown extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotYetKnown(String name) {
            super(name, null, false, false);
        }
    }

    public Evaluator(SymbolTable symbols, Sections sections, Map<String, Long> overrides, Map<String, Long> foresight) {
        this.symbols = symbols;
        this.sections = sections;
        this.overrides = overrides;
        this.foresight = foresight;
    }

    public boolean isOverridden(String name) {
        return overrides.containsKey(name);
    }

    /** From now on, a name that the file has not defined is left to the linker. */
    public void endFirstPass() {
        fileIsRead = true;
    }

    public List<ObjectFile.Import> imports() {
        return imports;
    }

    /** The value, unless it depends on something further down. */
    public Optional<Value> ifKnown(Expression expression, Scope scope) {
        try {
            return Optional.of(evaluate(expression, scope));
        } catch (NotYetKnown e) {
            return Optional.empty();
        }
    }

    /** The value of an expression that the first pass needs as a number, such as a size. */
    public long number(Expression expression, Scope scope) {
        try {
            return Operators.number(evaluate(expression, scope), expression.span());
        } catch (NotYetKnown e) {
            String name = requireNonNull(e.getMessage());
            neededEarly.add(name);
            throw new SourceException(
                    expression.span(), "this must be a constant, but '" + name + "' is not defined as one");
        }
    }

    /** The names that {@link #number} lacked, and that turned out to be constants. */
    public Map<String, Long> constantsNeededEarly() {
        Map<String, Long> constants = new HashMap<>();
        for (SymbolTable.Entry entry : neededEarly.isEmpty() ? List.<SymbolTable.Entry>of() : symbols.entries()) {
            if (entry.definitions.size() == 1) {
                constantValue(entry).ifPresent(value -> constants.put(entry.name, value));
            }
        }
        return Collections.disjoint(constants.keySet(), neededEarly) ? Map.of() : constants;
    }

    private Optional<Long> constantValue(SymbolTable.Entry entry) {
        try {
            return Optional.of(valueOf(entry.definitions.get(0)))
                    .filter(Value::isNumber)
                    .map(Value::number);
        } catch (NotYetKnown | SourceException e) {
            // The second pass reports a faulty definition, where it stands.
            return Optional.empty();
        }
    }

    public Value evaluate(Expression expression, Scope scope) {
        if (expression instanceof Expression.Literal literal) {
            return Value.of(literal.value());
        }
        if (expression instanceof Expression.Name name) {
            return modify(name, lookUp(name, scope));
        }
        if (expression instanceof Expression.LocalLabel label) {
            return lookUp(label, scope);
        }
        if (expression instanceof Expression.Unary unary) {
            return Operators.apply(unary, evaluate(unary.operand(), scope));
        }
        Expression.Binary binary = (Expression.Binary) expression;
        return Operators.apply(binary, evaluate(binary.left(), scope), evaluate(binary.right(), scope));
    }

    Value valueOf(SymbolTable.Definition definition) {
        if (definition.value != null) {
            return definition.value;
        }
        if (definition.beingEvaluated || chain == MAX_CHAIN) {
            String problem =
                    definition.beingEvaluated ? "itself" : "more than " + MAX_CHAIN + " later symbols in a row";
            throw new SourceException(definition.source, "'" + definition.source.text() + "' depends on " + problem);
        }
        definition.beingEvaluated = true;
        chain++;
        try {
            definition.value = evaluate(requireNonNull(definition.expression), definition.scope);
            return definition.value;
        } finally {
            definition.beingEvaluated = false;
            chain--;
        }
    }

    private Value lookUp(Expression.Name use, Scope scope) {
        String name = use.name();
        if (name.equals(".")) {
            return Value.at(scope.here());
        }
        if (name.equals(Expression.SECTION_START)) {
            return Value.at(new Anchor("", scope.here().section(), 0));
        }
        if (overrides.containsKey(name)) {
            return Value.of(overrides.get(name));
        }
        SymbolTable.Definition definition = symbols.before(name, scope);
        if (definition == null) {
            definition = symbols.after(name, scope);
        }
        if (definition != null) {
            return valueOf(definition);
        }
        if (foresight.containsKey(name)) {
            return Value.of(foresight.get(name));
        }
        if (name.equals(OFFSET_TABLE)) {
            return new Value(0, null, scope.here());
        }
        if (!fileIsRead) {
            throw new NotYetKnown(name);
        }
        imports.add(new ObjectFile.Import(name, symbols.entry(name).binding == Symbol.Binding.WEAK, use.span()));
        return Value.at(Anchor.external(name));
    }

    private Value lookUp(Expression.LocalLabel label, Scope scope) {
        String number = label.number();
        SymbolTable.Definition definition =
                label.forward() ? symbols.after(number, scope) : symbols.before(number, scope);
        if (definition != null) {
            return valueOf(definition);
        }
        if (label.forward() && !fileIsRead) {
            throw new NotYetKnown(label.span().text());
        }
        boolean otherWay = (label.forward() ? symbols.before(number, scope) : symbols.after(number, scope)) != null;
        String advice = otherWay ? "; did you mean '" + number + (label.forward() ? "b" : "f") + "'?" : "";
        throw new SourceException(
                label.span(),
                "there is no label '" + number + ":' " + (label.forward() ? "below" : "above") + " this line" + advice);
    }

    /** Everything is linked statically, and a thread-local symbol's address is its offset from the thread's block. */
    private Value modify(Expression.Name name, Value value) {
        return switch (name.modifier().toLowerCase(Locale.ROOT)) {
            case "", "plt", "tpoff", "ntpoff", "gotoff", "sym" -> value;
            case "got", "gotpcrel", "gottpoff", "gotntpoff", "indntpoff" -> sections.tableEntry(value, name.span());
            case "tlsgd", "tlsld", "dtpoff" ->
                throw new SourceException(
                        name.span(), "this is a shared library's thread-local variable; compile without -fPIC");
            default -> throw new SourceException(name.span(), "unknown modifier '@" + name.modifier() + "'");
        };
    }
}
