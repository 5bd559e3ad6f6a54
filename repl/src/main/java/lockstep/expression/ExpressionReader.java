package lockstep.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import lockstep.bytecode.Registers;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.link.debug.Type;
import lockstep.report.Variable;
import lockstep.request.Refusal;
import lockstep.source.Suggestions;

/** Reads an expression as C writes it. A variable's name means its value, and {@code &name} its address. */
public final class ExpressionReader {
    private static final Pattern TOKEN = Pattern.compile("\\s*('.'|" + Reals.LITERAL
            + "|[%$]?[\\p{L}_.][\\p{L}\\d_.$]*|\\$?\\d\\w*|->|<<|>>|[<>=!]=|&&|\\|\\||\\S)");
    private static final int MOST_TOKENS = 200;

    /** From the loosest to the tightest. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("|"),
            List.of("^"),
            List.of("&"),
            List.of("==", "!="),
            List.of("<", "<=", ">", ">="),
            List.of("<<", ">>"),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Scope scope;
    private final Program program;
    private final boolean namesAreAddresses;

    private ExpressionReader(String text, Scope scope, boolean namesAreAddresses) {
        this.scope = scope;
        this.program = scope.program();
        this.namesAreAddresses = namesAreAddresses;
        TOKEN.matcher(text).results().forEach(token -> tokens.addAll(partsOf(token.group(1))));
        if (tokens.size() > MOST_TOKENS) {
            throw new Refusal("this expression is too long");
        }
    }

    public static Expression read(String text, Scope scope) {
        return new ExpressionReader(text, scope, false).whole();
    }

    /** The same, but a variable's name means its address, as in assembly; unless it is a pointer of C. */
    public static Expression readAddress(String text, Scope scope) {
        Expression read = new ExpressionReader(text, scope, true).whole();
        return read instanceof Expression.Typed typed && typed.target().isEmpty() ? typed.address() : read;
    }

    /** A dot may be part of a symbol of assembly. Anywhere else it comes before a member of a struct. */
    private List<String> partsOf(String token) {
        boolean isWhole = token.startsWith("'")
                || token.matches(Reals.LITERAL)
                || program.symbols().named(token.replaceFirst("^\\$", "")).isPresent();
        return isWhole ? List.of(token) : List.of(token.split("(?=\\.)|(?<=\\.)(?=.)", -1));
    }

    private Expression whole() {
        Expression expression = level(0);
        if ("@".equals(tokens.peekFirst())) {
            tokens.removeFirst();
            expression = Pointers.array(expression, number(Objects.toString(tokens.pollFirst(), "0")));
        }
        if (!tokens.isEmpty()) {
            throw new Refusal("did not expect '" + tokens.getFirst() + "' here");
        }
        return expression;
    }

    private Expression level(int level) {
        if (level == LEVELS.size()) {
            return unary();
        }
        Expression result = level(level + 1);
        while (!tokens.isEmpty() && LEVELS.get(level).contains(tokens.getFirst())) {
            String operator = tokens.removeFirst();
            Expression left = result;
            Expression right = level(level + 1);
            result = Reals.arithmetic(left, operator, right)
                    .or(() -> Pointers.arithmetic(left, operator, right))
                    .orElseGet(() -> new Expression.Computed(
                            frame -> apply(operator, left.value(frame), () -> right.value(frame)),
                            Math.max(promoted(left), promoted(right))));
        }
        return result;
    }

    private static long apply(String operator, long a, LongSupplier right) {
        if (operator.equals("||") ? a != 0 : operator.equals("&&") && a == 0) {
            return truth(a != 0);
        }
        long b = right.getAsLong();
        if (b == 0 && (operator.equals("/") || operator.equals("%"))) {
            throw new Refusal("this divides by zero");
        }
        return switch (operator) {
            case "||", "&&" -> truth(b != 0);
            case "|" -> a | b;
            case "^" -> a ^ b;
            case "&" -> a & b;
            case "==" -> truth(a == b);
            case "!=" -> truth(a != b);
            case "<" -> truth(a < b);
            case "<=" -> truth(a <= b);
            case ">" -> truth(a > b);
            case ">=" -> truth(a >= b);
            case "<<" -> a << b;
            case ">>" -> a >> b;
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            default -> a % b;
        };
    }

    private static int promoted(Expression operand) {
        return Math.max(Integer.BYTES, operand.size());
    }

    private static long truth(boolean holds) {
        return holds ? 1 : 0;
    }

    private Expression unary() {
        if (tokens.isEmpty()) {
            throw new Refusal("expected a number, a register or a name");
        }
        String token = tokens.removeFirst();
        if (!List.of("-", "~", "!", "*", "&").contains(token)) {
            return token.equals("(") && Cast.startsWith(Objects.toString(tokens.peekFirst(), ""))
                    ? cast()
                    : withSuffixes(atom(token));
        }
        Expression operand = unary();
        return switch (token) {
            case "-" ->
                operand.precision().isPresent()
                        ? new Expression.Real(
                                frame -> -operand.real(frame),
                                operand.precision().get())
                        : new Expression.Computed(frame -> -operand.value(frame), promoted(operand));
            case "~" -> new Expression.Computed(frame -> ~operand.value(frame), promoted(operand));
            case "!" -> new Expression.Computed(frame -> truth(!operand.holds(frame)));
            case "*" -> Pointers.follow(operand);
            default -> addressOf(operand);
        };
    }

    private static Expression addressOf(Expression expression) {
        if (expression instanceof Expression.InRegister
                || expression instanceof Expression.InFloatRegister
                || expression instanceof Expression.InFlag) {
            throw new Refusal("a register has no address");
        }
        if (expression instanceof Expression.Typed typed) {
            return new Expression.Pointer(
                    typed.address(), typed.type() instanceof Type.Array array ? array.element() : typed.type());
        }
        return expression instanceof Expression.InMemory memory ? memory.address() : expression;
    }

    private Expression cast() {
        List<String> words = new ArrayList<>();
        while (!tokens.isEmpty() && !tokens.getFirst().equals(")")) {
            words.add(tokens.removeFirst());
        }
        tokens.pollFirst();
        return Cast.of(words, program.spelling().wordBytes()).apply(unary());
    }

    private Expression withSuffixes(Expression start) {
        Expression result = start;
        while (!tokens.isEmpty() && List.of("[", ".", "->").contains(tokens.getFirst())) {
            result = tokens.removeFirst().equals("[")
                    ? element(result, closedBy("]"))
                    : Pointers.member(result, Objects.toString(tokens.pollFirst(), ""));
        }
        return result;
    }

    private static Expression element(Expression base, Expression index) {
        if (base.target().isPresent()) {
            return Pointers.follow(Pointers.arithmetic(base, "+", index).orElseThrow());
        }
        if (!(base instanceof Expression.InMemory array)) {
            throw new Refusal("only an array or a pointer can take [ ]; for an address, write *(address)");
        }
        return new Expression.InMemory(
                new Expression.Computed(frame -> array.address().value(frame) + index.value(frame) * array.stride()),
                array.unit(),
                array.stride(),
                1);
    }

    private Expression closedBy(String bracket) {
        Expression inner = level(0);
        if (!bracket.equals(tokens.pollFirst())) {
            throw new Refusal("expected '" + bracket + "'");
        }
        return inner;
    }

    private Expression atom(String token) {
        if (token.equals("(")) {
            return closedBy(")");
        }
        if (token.matches("'.'")) {
            return Expression.of(token.charAt(1));
        }
        if (token.matches(Reals.LITERAL)) {
            return Reals.literal(token);
        }
        String name = token.replaceFirst("^[%$](?=.)", "");
        if (Character.isDigit(name.charAt(0))) {
            return Expression.of(number(name));
        }
        Optional<Expression> variable = scope.variable(token);
        if (variable.isPresent()) {
            return variable.get();
        }
        Optional<Symbols.Entry> symbol =
                token.startsWith("%") ? Optional.empty() : program.symbols().named(name);
        if (symbol.isPresent()) {
            Expression named = ofSymbol(symbol.get());
            return (namesAreAddresses && !"[".equals(tokens.peekFirst())) || token.startsWith("$")
                    ? addressOf(named)
                    : named;
        }
        if (name.equals("NULL")) {
            return Expression.of(0);
        }
        Optional<RegisterNames.Flag> flag = RegisterNames.Flag.named(name);
        if (flag.isPresent()) {
            return new Expression.InFlag(flag.get());
        }
        Optional<Expression> register = token.equals("%sp") || token.equals("sp")
                ? scope.registers().find(name).map(Expression.InRegister::new)
                : scope.registers().inGdb(name);
        return register.orElseThrow(() -> unknown(token, name));
    }

    private Refusal unknown(String token, String name) {
        Optional<Instruction> inC = scope.place().filter(Instruction::isCompiled);
        List<String> known = new ArrayList<>(program.symbols().names());
        inC.ifPresent(place -> program.names().locals(place).forEach(local -> known.add(local.name())));
        return new Refusal(inC.map(place -> "there is no variable '" + token + "' at "
                                + place.origin().shortPosition())
                        .orElse("there is no symbol or register '" + token + "'")
                + Suggestions.didYouMean(name, known));
    }

    private Expression ofSymbol(Symbols.Entry entry) {
        if (Variable.of(entry, program).orElse(null) instanceof Variable.InMemory variable) {
            return new Expression.InMemory(
                    Expression.of(variable.address()), variable.unit(), variable.stride(), variable.length());
        }
        if (entry.isAddress() && entry.value() < 0) {
            int unit = entry.symbol().unit() > 0 ? entry.symbol().unit() : Integer.BYTES;
            // A thread-local variable lies so far below its thread's block.
            return new Expression.InMemory(
                    new Expression.Computed(frame -> frame.context().registers[Registers.FS_BASE] + entry.value()),
                    unit,
                    unit,
                    (int) Math.max(1, entry.symbol().size() / unit));
        }
        return Expression.of(entry.value());
    }

    private static long number(String text) {
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
        try {
            return Long.parseUnsignedLong(text.substring(radix == 10 ? 0 : 2).replace("_", ""), radix);
        } catch (NumberFormatException e) {
            throw new Refusal("'" + text + "' is not a number");
        }
    }
}
