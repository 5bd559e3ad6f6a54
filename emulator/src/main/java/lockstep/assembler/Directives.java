package lockstep.assembler;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import lockstep.assembler.dialect.DialectDetector;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.Notation;
import lockstep.syntax.Statement;

/** The table of directives, apart from those that {@link Expander} deals with. */
final class Directives {
    /** What compilers write for debuggers, linkers and other processors. None changes the program. */
    private static final String IGNORED = ".file .ident .type .loc .addrsig .addrsig_sym .hidden .protected .internal"
            + " .symver .func .endfunc .stabs .stabn .stabd .title .sbttl .list .nolist .print"
            + " .version .loc_mark_labels .option .attribute .variant_cc";

    private final Map<String, Consumer<DirectiveUse>> handlers = new HashMap<>();
    private final Set<String> forData = new HashSet<>();

    Directives(Spelling spelling) {
        add(IGNORED, call -> {});
        add(".intel_syntax", call -> x86(call).useIntelSyntax(new IntelTailParser(Notation.GNU), name -> name));
        add(".att_syntax", call -> call.assembly().useAttSyntax());
        add(".code16 .code16gcc", call -> checkWidth(Short.SIZE, call.span(), x86(call)));
        add(".code32", call -> checkWidth(Integer.SIZE, call.span(), x86(call)));
        add(".code64", call -> checkWidth(Long.SIZE, call.span(), call.assembly()));
        add(".incbin", call -> reject(call, "a program cannot read the host's files; write the data out with .byte"));
        add(".error .err", call -> reject(call, message(call)));
        add(".warning", call -> call.assembly().diagnostics().warning(call.span(), message(call)));
        add(".arch", Directives::checkSpelling);
        SectionDirectives.addTo(this, spelling);
        SymbolDirectives.addTo(this);
        DataDirectives.addTo(this, spelling);
    }

    /** Adds a directive under one or more names, parted by spaces. */
    void add(String names, Consumer<DirectiveUse> handler) {
        for (String name : names.split(" ", -1)) {
            handlers.put(name, handler);
        }
    }

    /** Adds a directive that lays down data, or makes room for it. */
    void addForData(String names, Consumer<DirectiveUse> handler) {
        add(names, handler);
        forData.addAll(List.of(names.split(" ", -1)));
    }

    boolean isForData(String keyword) {
        return forData.contains(keyword);
    }

    Set<String> names() {
        return new TreeSet<>(handlers.keySet());
    }

    /** Carries out a command, if it is a directive. */
    boolean run(Statement.Command command, Assembly assembly) {
        String keyword = command.keyword();
        boolean unloaded = assembly.sections().current().kind() == Section.Kind.UNLOADED;
        if (keyword.startsWith(".cfi_")
                || (unloaded && (keyword.endsWith("leb128") || keyword.startsWith(".dtprel")))) {
            return true;
        }
        Consumer<DirectiveUse> handler = handlers.get(keyword);
        if (handler != null) {
            handler.accept(new DirectiveUse(command, assembly));
        }
        return handler != null;
    }

    /** A file's width is settled before it is read, from all that it says. */
    static void checkWidth(long bits, Span place, Assembly assembly) {
        if (bits != Integer.SIZE && bits != Long.SIZE) {
            throw new SourceException(place, "Lockstep runs x86 code of 32 and 64 bits, and not of " + bits);
        }
        if (assembly.dialect().spelling().isX86()
                && bits != assembly.dialect().spelling().wordBytes() * (long) Byte.SIZE) {
            throw new SourceException(
                    place, "a file is for 32 bits or for 64; put the other part in a file of its own");
        }
    }

    private static Assembly x86(DirectiveUse call) {
        if (!call.assembly().dialect().spelling().isX86()) {
            reject(
                    call,
                    "this is for x86, and the file is read as "
                            + call.assembly().dialect().spelling().label());
        }
        return call.assembly();
    }

    private static void checkSpelling(DirectiveUse call) {
        Optional<Spelling> named =
                DialectDetector.named(call.command().tail().span().text());
        if (named.isEmpty()) {
            reject(call, "expected x86, i386, rv64, rv32 or ostep after .arch");
        } else if (named.get() != call.assembly().dialect().spelling()) {
            reject(call, "a file has one spelling; put the other part in a file of its own, and link the two");
        }
    }

    private static String message(DirectiveUse call) {
        List<Argument> arguments = call.arguments(0, 1);
        return arguments.isEmpty()
                ? "the file asked for this message"
                : call.quoted(arguments.get(0)).text();
    }

    private static void reject(DirectiveUse call, String reason) {
        throw new SourceException(call.span(), reason);
    }
}
