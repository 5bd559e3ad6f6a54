package lockstep.oracle;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.isa.Declaration;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.sse.Sse;
import lockstep.object.Spelling;
import lockstep.testing.Lockstep;

/** Makes random cases from the declarations, so that a new instruction is tested without being listed here. */
final class X86Cases {
    /** Those whose effect is not a function of the state, or that need a setting made for them. */
    private static final Pattern SPECIAL = Pattern.compile(
            "j.*|loop.*|call|retn?|enter|leave|syscall|cli|sti|rdtscp?|pushf|popf|push|pop|ud2|int3?|hlt"
                    + "|i?div|lea|movabs|movs|stos|lods|cmps|scas|ldmxcsr|maths[sd]");

    private static final List<String> SNIPPETS = List.of(
            "push{s} {r}; pop{s} {m}|wq",
            "push{s} {m}; pop{s} {r}|wq",
            "pushq $-5; popq {r}|q",
            "lea{s} -9(%rax,%rbx,8), {r}|wlq",
            "lea{s} 70000(%ecx,%edx,2), {r}|wlq",
            "movabs $0x123456789abcdef0, {r}|q",
            "j{c} 1f; notq %rax; 1:|q",
            "andl $3, %ecx; jrcxz 1f; 2: rolq %rbx; cmpb %al, %bl; loopne 2b; 1:|q",
            "movq %rbp, %rsi; enter $24, $0; movq %rbp, %rax; subq %rsp, %rax; leave; subq %rbp,"
                    + " %rsi; cmpq %rax, %rax|q",
            "movq %rax, (%rbp); cmpxchg{s} {r}, (%rbp)|bwlq",
            "movq %rax, %rsi; cmpxchg %ebx, %esi|l",
            "movq %rax, (%rbp); movq %rdx, 8(%rbp); lock cmpxchg16b (%rbp)|q",
            "movl %eax, (%rbp); movl %edx, 4(%rbp); cmpxchg8b (%rbp)|q",
            "{[}rep movs{s}{]}|bwlq",
            "{[}std; rep movs{s}{]}|bwlq",
            "{[}rep stos{s}{]}|bwlq",
            "{[}lods{s}{]}|bwlq",
            "{[}repe cmps{s}{]}|bwlq",
            "{[}repne scas{s}{]}|bwlq");
    private static final List<String> CONDITIONS = Lockstep.words("e ne l le g ge b be a ae s ns o no p np");
    private static final Pattern ON_FLOATS =
            Pattern.compile("(add|sub|mul|div|sqrt|min|max|cmp.*|u?comi)[sp][sd]|cvtt?[sp][sd]2.*");
    private static final int FLOAT_CASES = 2;
    private static final int FEW = Flags.SIGN | Flags.ADJUST | Flags.PARITY;

    private final Random random;
    private long[] state;
    private boolean highBytes;
    private boolean needsAlignment;
    private long count;

    X86Cases(long seed) {
        this.random = new Random(seed);
    }

    /** One case for each form of each instruction, and for each snippet. */
    List<X86Case> round() {
        List<X86Case> cases = new ArrayList<>();
        for (Declaration declaration : new X86(Spelling.X86, new Sse()).declarations()) {
            String name = RandomValues.pick(random, declaration.names());
            if (!SPECIAL.matcher(name).matches()
                    && !name.matches("movs?[sz]xd?|(lr|sc|amo.*)\\..*|iretq?|..gsbase|assert.*|critical_.*")) {
                for (int left = ON_FLOATS.matcher(name).matches() ? FLOAT_CASES : 1; left > 0; left--) {
                    declaration.forms().forEach(form -> cases.add(declared(name, form, declaration.remarks())));
                }
            }
        }
        SNIPPETS.forEach(snippet -> cases.add(snippet(snippet)));
        for (int bits = 8; bits <= 64; bits *= 2) {
            cases.add(division(bits, false));
            cases.add(division(bits, true));
        }
        return cases;
    }

    private void newState() {
        state = LongStream.generate(() -> RandomValues.next(random))
                .limit(X86Case.WORDS)
                .toArray();
        state[X86Case.FLAGS] = random.nextInt() & Flags.ALL | 0x202;
        // Every exception is masked. Half of the cases have the usual mode and no flag set.
        state[X86Case.MXCSR] =
                0x1f80 | (random.nextBoolean() ? 0 : random.nextInt(1 << 16) & (random.nextBoolean() ? 0x6000 : -1));
        count = 1;
    }

    private void fillWithFloats(String name) {
        Precision precision = name.matches("cvt.*d2.*|(?!cvt).*d") ? Precision.DOUBLE : Precision.SINGLE;
        for (int word = X86Case.VECTORS; word < X86Case.WORDS; word++) {
            state[word] = RandomFloats.word(random, precision);
        }
    }

    private X86Case declared(String name, String form, String remarks) {
        newState();
        if (ON_FLOATS.matcher(name).matches()) {
            fillWithFloats(name);
        }
        List<String> suffixes = Lockstep.words(remarks.replaceAll(";|lock|rep", ""));
        String suffix = suffixes.isEmpty() ? "" : RandomValues.pick(random, suffixes);
        int bits = suffix.isEmpty() ? 64 : 8 << "bwlq".indexOf(suffix);
        needsAlignment = suffix.isEmpty();
        highBytes = bits == 8 && random.nextBoolean();
        if (name.matches("sh[lr]d")) {
            state[2] %= bits == 16 ? 16 : 256;
            count = state[2] = Math.abs(state[2]);
        }
        List<String> operands = new ArrayList<>();
        for (String place : Lockstep.words(form.replace(",", ""))) {
            operands.add(operand(RandomValues.pick(random, List.of(place.split("/"))), bits, name));
        }
        boolean onMemory =
                !operands.isEmpty() && operands.get(operands.size() - 1).contains("(");
        String prefix = onMemory && remarks.contains("lock") && random.nextBoolean() ? "lock " : "";
        if (name.matches("bt[src]?") && onMemory) {
            IntStream.range(0, X86Case.FLAGS).forEach(register -> state[register] = (byte) state[register]);
        }
        return new X86Case(
                prefix + name + suffix + " " + String.join(", ", operands), state, undefinedFlags(name, bits));
    }

    private String operand(String kind, int bits, String name) {
        return switch (kind) {
            case "reg" -> register(bits);
            case "mem" -> memory(needsAlignment);
            case "xmm" -> "%xmm" + random.nextInt(2);
            case "%cl" -> {
                count = state[2];
                yield kind;
            }
            case "imm" -> "$" + Width.signed(Math.min(bits, 32)).fit(RandomValues.next(random));
            case "imm64" -> "$" + Width.signed(bits).fit(RandomValues.next(random));
            case "imm8" -> {
                count = random.nextInt(bits == 16 && name.endsWith("d") ? 16 : random.nextBoolean() ? 18 : 256);
                yield "$" + count;
            }
            default -> register(Integer.parseInt(kind.substring("reg".length())));
        };
    }

    private String memory(boolean aligned) {
        return (aligned || random.nextBoolean() ? 16 * random.nextInt(2) : 8 * random.nextInt(3)) - 16 + "(%rbp)";
    }

    private String register(int bits) {
        if (highBytes) {
            return "%" + "abcd".charAt(random.nextInt(4)) + (random.nextBoolean() ? "h" : "l");
        }
        // A few registers are favoured, so that one instruction often names the same one twice.
        return name(X86Case.REGISTERS.get(random.nextInt(random.nextBoolean() ? 4 : X86Case.FLAGS)), bits);
    }

    private static String name(String whole, int bits) {
        String stem = whole.substring(1);
        if (Character.isDigit(stem.charAt(0))) {
            return "%" + whole + Map.of(8, "b", 16, "w", 32, "d", 64, "").get(bits);
        }
        return "%"
                + Map.of(8, stem.replace("x", "") + "l", 16, stem, 32, "e" + stem, 64, whole)
                        .get(bits);
    }

    private int undefinedFlags(String name, int bits) {
        long masked = count & (bits == 64 ? 63 : 31);
        int overflow = masked > 1 ? Flags.OVERFLOW : 0;
        return switch (name) {
            case "and", "or", "xor", "test" -> Flags.ADJUST;
            case "shl", "sal", "shr", "sar", "shld", "shrd" ->
                masked == 0 ? 0 : Flags.ADJUST | overflow | (masked >= bits ? Flags.CARRY : 0);
            case "rol", "ror", "rcl", "rcr" -> overflow;
            case "mul", "imul" -> FEW | Flags.ZERO;
            case "bt", "bts", "btr", "btc", "tzcnt", "lzcnt" -> FEW | Flags.OVERFLOW;
            case "bsf", "bsr" -> Flags.ALL & ~Flags.ZERO;
            default -> 0;
        };
    }

    private X86Case snippet(String template) {
        newState();
        highBytes = false;
        String[] parts = template.split("\\|");
        char suffix = parts[1].charAt(random.nextInt(parts[1].length()));
        String code = parts[0].replace("{s}", "" + suffix)
                .replace("{r}", register(8 << "bwlq".indexOf(suffix)))
                .replace("{m}", memory(false))
                .replace("{c}", RandomValues.pick(random, CONDITIONS))
                .replace("{[}", "movl $" + random.nextInt(4) + ", %ecx; leaq -16(%rbp), %rsi; leaq 8(%rbp), %rdi; ")
                .replace("{]}", "; pushfq; subq %rbp, %rsi; subq %rbp, %rdi; popfq");
        return new X86Case(code, state, code.contains("andl") ? Flags.ADJUST : 0);
    }

    /** Builds the dividend from a quotient that fits. */
    private X86Case division(int bits, boolean signed) {
        newState();
        Width width = signed ? Width.signed(bits) : Width.unsigned(bits);
        state[1] = width.fit(state[1]) == 0 ? 7 : state[1];
        BigInteger divisor = big(width.fit(state[1]), signed);
        BigInteger product = divisor.multiply(big(width.fit(state[0]), signed));
        BigInteger rest = big(state[4], false).mod(divisor.abs());
        BigInteger dividend = product.signum() < 0 ? product.subtract(rest) : product.add(rest);
        state[0] = dividend.longValue();
        state[3] = dividend.shiftRight(bits).longValue();
        return new X86Case((signed ? "idiv " : "div ") + name("rbx", bits), state, Flags.ALL);
    }

    private static BigInteger big(long value, boolean signed) {
        return signed ? BigInteger.valueOf(value) : new BigInteger(Long.toUnsignedString(value));
    }
}
