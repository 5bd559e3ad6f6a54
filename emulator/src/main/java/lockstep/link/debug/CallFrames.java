package lockstep.link.debug;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import lockstep.object.Anchor;
import lockstep.object.DebugData;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/** Follows a file's {@code .cfi} directives, as far as they say where each call's frame starts. */
final class CallFrames {
    private final boolean isRiscV;
    private final NavigableMap<Long, Rule> rules = new TreeMap<>();

    /**
     * What holds from an address on.
     *
     * @param base null where the directives do not say, or say it in another way
     * @param pushed how much of the offset is arguments on their way to a call
     */
    private record Rule(CallFrame.@Nullable Base base, long offset, long pushed) {
        static final Rule UNKNOWN = new Rule(null, 0, 0);
    }

    CallFrames(List<DebugData.FrameDirective> directives, ToLongFunction<Anchor> addresses, boolean isRiscV) {
        this.isRiscV = isRiscV;
        Deque<Rule> remembered = new ArrayDeque<>();
        Rule rule = Rule.UNKNOWN;
        for (DebugData.FrameDirective directive : directives) {
            try {
                rule = after(
                        rule,
                        directive.command().keyword(),
                        directive.command().tail().fields(),
                        remembered);
            } catch (NumberFormatException e) {
                rule = Rule.UNKNOWN;
            }
            rules.put(addresses.applyAsLong(directive.place()), rule);
        }
    }

    Optional<CallFrame> at(long address) {
        Map.Entry<Long, Rule> latest = rules.floorEntry(address);
        Rule rule = latest == null ? Rule.UNKNOWN : latest.getValue();
        return rule.base() == null ? Optional.empty() : Optional.of(new CallFrame(rule.base(), rule.offset()));
    }

    /** The register that a routine's frame is counted from once it is built, and how far off its start is then. */
    Optional<CallFrame> inBodyOf(Range routine) {
        long deepest = -1;
        for (Rule rule : rules.subMap(routine.start(), Math.max(routine.start(), routine.end()))
                .values()) {
            if (rule.base() == CallFrame.Base.FRAME_POINTER) {
                return Optional.of(new CallFrame(rule.base(), rule.offset()));
            }
            if (rule.base() == null) {
                return Optional.empty();
            }
            deepest = Math.max(deepest, rule.offset() - rule.pushed());
        }
        return deepest < 0 ? Optional.empty() : Optional.of(new CallFrame(CallFrame.Base.STACK_POINTER, deepest));
    }

    /** The register that has a name, or DWARF's number, if frames can be counted from it. */
    CallFrame.@Nullable Base base(String register) {
        if ((isRiscV ? Set.of("2", "sp") : Set.of("7", "%rsp")).contains(register)) {
            return CallFrame.Base.STACK_POINTER;
        }
        boolean isFramePointer = (isRiscV ? Set.of("8", "s0", "fp") : Set.of("6", "%rbp")).contains(register);
        return isFramePointer ? CallFrame.Base.FRAME_POINTER : null;
    }

    private Rule after(Rule rule, String keyword, List<Span> fields, Deque<Rule> remembered) {
        String first = fields.isEmpty() ? "" : fields.get(0).text();
        String last = fields.isEmpty() ? "" : fields.get(fields.size() - 1).text();
        return switch (keyword) {
            case ".cfi_startproc" -> new Rule(CallFrame.Base.STACK_POINTER, isRiscV ? 0 : Long.BYTES, 0);
            case ".cfi_endproc" -> Rule.UNKNOWN;
            case ".cfi_def_cfa" -> new Rule(base(first), Long.decode(last), 0);
            case ".cfi_def_cfa_register" -> new Rule(base(first), rule.offset(), 0);
            case ".cfi_def_cfa_offset" -> new Rule(rule.base(), Long.decode(last), 0);
            case ".cfi_adjust_cfa_offset" ->
                new Rule(rule.base(), rule.offset() + Long.decode(last), rule.pushed() + Long.decode(last));
            case ".cfi_remember_state" -> {
                remembered.push(rule);
                yield rule;
            }
            case ".cfi_restore_state" -> remembered.isEmpty() ? Rule.UNKNOWN : remembered.pop();
            case ".cfi_escape" -> Long.decode(first) == Dwarf.CFA_DEF_CFA_EXPRESSION ? Rule.UNKNOWN : rule;
            default -> rule;
        };
    }
}
