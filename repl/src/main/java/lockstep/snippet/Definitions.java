package lockstep.snippet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lockstep.assembler.Assembler;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Subject;
import lockstep.library.StandardLibrary;
import lockstep.link.Instruction;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.Anchor;
import lockstep.object.Dialect;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.prompt.Screen;
import lockstep.request.ProgramBuilder;
import lockstep.request.Refusal;
import lockstep.request.SourceSpec;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;
import lockstep.text.DiagnosticText;

/**
 * The program of a session: the files that were loaded, and then each snippet that was typed, as a generation of its
 * own.
 */
public final class Definitions {
    /** The symbol at the start of the latest instructions that were typed to run at once. Nobody can type it. */
    public static final String PROMPT = "(prompt)";

    private final StandardLibrary library = new StandardLibrary();
    private final Map<String, SourceFile> sources = new LinkedHashMap<>();
    private final List<List<ObjectFile>> generations = new ArrayList<>();
    private final List<Typed> typed = new ArrayList<>();
    private final Map<List<String>, Snippet> prelude = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final Assembler assembler;
    private final Screen screen;
    private Program program;
    private Dialect dialect;

    /** A snippet that has been taken. */
    record Typed(Snippet snippet, Dialect dialect) {}

    public Definitions(SourceSpec spec, Screen screen) {
        this.screen = screen;
        this.assembler = spec.assembler((name, includer) -> remember(Includes.FROM_DISK.find(name, includer)));
        Diagnostics diagnostics = new Diagnostics();
        ProgramBuilder builder = new ProgramBuilder(spec, screen::complain);
        List<ObjectFile> objects = builder.objects(diagnostics, problem -> {
            throw new Refusal(problem);
        });
        builder.files().forEach(this::remember);
        generations.add(
                objects.isEmpty()
                        ? List.of(assembler.assemble(new SourceFile(Snippet.FILE, ""), diagnostics))
                        : objects);
        this.program = link(generations, true, diagnostics);
        Dialect first = generations.get(0).get(0).dialect();
        this.dialect = new Dialect(objects.isEmpty() ? first.spelling() : program.spelling(), false, first.syntax());
    }

    public Program program() {
        return program;
    }

    /** The spelling that was used last. */
    public Spelling spelling() {
        return dialect.spelling();
    }

    public List<Typed> typed() {
        return List.copyOf(typed);
    }

    public boolean hasMacro(String name) {
        return prelude.containsKey(List.of(name));
    }

    public int nextLine() {
        return lines.size() + 1;
    }

    public Set<String> libraryNames() {
        return library.names();
    }

    /** Links today's program again when asked, which takes less memory than keeping it. */
    public Supplier<Program> recipe() {
        int count = generations.size();
        return () -> count == generations.size()
                ? program
                : Linker.linkGenerations(generations.subList(0, count), true, library, new Diagnostics())
                        .orElseThrow();
    }

    /** The program as {@code lockstep check} would link it, with the typed definitions too. */
    public Program forChecking(Optional<Subject> subject, Library edition) {
        Diagnostics diagnostics = new Diagnostics();
        List<List<ObjectFile>> all = new ArrayList<>(generations.subList(0, 1));
        for (int i = 0; i < typed.size(); i++) {
            if (typed.get(i).snippet().kind() != Snippet.Kind.IMMEDIATE) {
                all.add(generations.get(i + 1));
            }
        }
        subject.ifPresent(tested -> all.add(List.of(assembler.assemble(PrimitiveTest.harness(tested), diagnostics))));
        return Linker.linkGenerations(all, false, edition, diagnostics).orElseThrow(() -> refusal(diagnostics));
    }

    /** Whether a file would assemble and link by itself. If not, this says why. */
    public boolean standsAlone(SourceFile file) {
        Diagnostics diagnostics = new Diagnostics();
        boolean links = Linker.link(List.of(assembler.assemble(file, diagnostics)), library, diagnostics)
                .isPresent();
        screen.complain(links ? "" : DiagnosticText.of(diagnostics.inSourceOrder()));
        return links;
    }

    /** The text that an instruction was assembled from. */
    public List<String> sourceOf(Instruction instruction) {
        String file = instruction.source().line().file();
        return instruction.inLibrary() ? linesOf(StandardLibrary.source(file)) : sourceOf(file);
    }

    /** The text that a line of C is from; or nothing, if that is gone or has been edited since it was compiled. */
    public List<String> sourceOf(SourceLine origin) {
        String name = origin.file().substring(origin.file().lastIndexOf('/') + 1);
        return sources.values().stream()
                .filter(file -> ("/" + file.name()).endsWith("/" + name)
                        && !origin.text().isEmpty())
                .map(file -> file.text().lines().toList())
                .filter(text -> origin.number() <= text.size()
                        && text.get(origin.number() - 1).equals(origin.text()))
                .findFirst()
                .orElse(List.of());
    }

    public List<String> sourceOf(String file) {
        return file.equals(Snippet.FILE) ? List.copyOf(lines) : linesOf(Optional.ofNullable(sources.get(file)));
    }

    /** A name that an instruction uses and nothing defines yet, if there is one. */
    public Optional<String> undefinedIn(Instruction instruction) {
        return generations.stream()
                .skip(1)
                .flatMap(objects -> objects.get(0).imports().stream())
                .filter(use -> use.source().line().equals(instruction.source().line())
                        && instruction.source().text().contains(use.name()))
                .map(ObjectFile.Import::name)
                .filter(name -> program.symbols().named(name).isEmpty()
                        && !library.names().contains(name))
                .findFirst();
    }

    /** Where the code of the latest instructions to run at once begins. */
    public long promptStart() {
        return program.symbols().named(PROMPT).orElseThrow().value();
    }

    /** Where in that code their own lines begin, after any earlier ones that they jump back to. */
    public long entryOf(Snippet latest) {
        long start = promptStart();
        return program.code().instructions().stream()
                .filter(instruction -> instruction.address() >= start)
                .filter(instruction ->
                        !instruction.isWritten() || instruction.line().number() >= latest.firstLine())
                .findFirst()
                .orElseThrow()
                .address();
    }

    /**
     * Makes a snippet part of the program. A routine may use names that are defined later.
     *
     * @param ran the lines that have been run, which instructions to run at once may jump back to
     */
    public void add(Snippet snippet, List<Snippet> ran) {
        Diagnostics diagnostics = new Diagnostics();
        Dialect used = dialectOf(snippet);
        ObjectFile object = assemble(snippet.reachingBackInto(ran), used, List.of(), diagnostics);
        if (snippet.kind() == Snippet.Kind.NOTHING) {
            report(diagnostics);
            dialect = used;
            return;
        }
        List<List<ObjectFile>> grown = new ArrayList<>(generations);
        grown.add(List.of(published(object, snippet)));
        Program linked = link(grown, true, diagnostics);
        if (!linked.layout().equals(program.layout())) {
            throw new Refusal("thread-local variables cannot be added to a running machine; put them in a file");
        }
        program = linked;
        generations.add(grown.get(grown.size() - 1));
        typed.add(new Typed(snippet, used));
        lines.addAll(snippet.lines());
        dialect = used;
        if (snippet.kind() == Snippet.Kind.PRELUDE) {
            prelude.put(snippet.names(), snippet);
        }
    }

    /** Takes back the latest snippet, which was to run at once and could not. */
    public void retract() {
        generations.remove(generations.size() - 1);
        lines.subList(typed.remove(typed.size() - 1).snippet().firstLine() - 1, lines.size())
                .clear();
        program = Linker.linkGenerations(generations, true, library, new Diagnostics())
                .orElseThrow();
    }

    /**
     * The names that a routine uses and nothing defines yet, with {@code 1f} and the like.
     *
     * @throws Refusal if it has any other mistake
     */
    public SortedSet<String> missingNames(Snippet routine, List<Snippet> ran) {
        SortedSet<String> missing = new TreeSet<>();
        routine.labelsAhead().forEach(label -> missing.add(label + "f"));
        Diagnostics diagnostics = new Diagnostics();
        String standIns = missing.stream().map(name -> name.replace('f', ':')).collect(Collectors.joining());
        ObjectFile object =
                assemble(routine.reachingBackInto(ran), dialectOf(routine), statementsOf(standIns), diagnostics);
        if (diagnostics.hasErrors()) {
            throw refusal(diagnostics);
        }
        for (ObjectFile.Import use : object.imports()) {
            if (program.symbols().named(use.name()).isEmpty()
                    && !library.names().contains(use.name())) {
                missing.add(use.name());
            }
        }
        return missing;
    }

    private Dialect dialectOf(Snippet snippet) {
        return assembler.dialectOf(snippet.statements(), dialect);
    }

    private ObjectFile assemble(Snippet snippet, Dialect used, List<Statement> after, Diagnostics diagnostics) {
        List<Statement> statements = new ArrayList<>();
        prelude.forEach((names, earlier) ->
                statements.addAll(names.equals(snippet.names()) ? List.of() : earlier.statements()));
        if (snippet.kind() == Snippet.Kind.VARIABLE) {
            statements.addAll(statementsOf(snippet.names().isEmpty() ? ".data" : ".data; .balign 8"));
        }
        statements.addAll(snippet.statements());
        statements.addAll(after);
        return assembler.assemble(Snippet.FILE, statements, used, diagnostics);
    }

    private static ObjectFile published(ObjectFile object, Snippet snippet) {
        List<String> names = snippet.names();
        List<Symbol> symbols = new ArrayList<>();
        for (Symbol symbol : object.symbols()) {
            symbols.add(names.contains(symbol.name()) ? symbol.withBinding(Symbol.Binding.GLOBAL) : symbol);
        }
        if (snippet.kind() == Snippet.Kind.IMMEDIATE) {
            symbols.add(
                    0,
                    new Symbol(
                            PROMPT,
                            Value.at(new Anchor("", 0, 0)),
                            Symbol.Binding.GLOBAL,
                            0,
                            0,
                            snippet.statements().get(0).span()));
        }
        List<ObjectFile.Import> imports = object.imports().stream()
                .map(use -> new ObjectFile.Import(
                        use.name(), use.isWeak() || snippet.kind() == Snippet.Kind.ROUTINE, use.source()))
                .toList();
        return new ObjectFile(object.name(), object.dialect(), object.sections(), symbols, imports, object.debug());
    }

    private Program link(List<List<ObjectFile>> objects, boolean keepsRoom, Diagnostics diagnostics) {
        Optional<Program> linked = Linker.linkGenerations(objects, keepsRoom, library, diagnostics);
        report(diagnostics);
        return linked.orElseThrow();
    }

    private void report(Diagnostics diagnostics) {
        if (diagnostics.hasErrors()) {
            throw refusal(diagnostics);
        }
        screen.complain(DiagnosticText.of(diagnostics.inSourceOrder()));
    }

    private Refusal refusal(Diagnostics diagnostics) {
        screen.complain(DiagnosticText.of(diagnostics.inSourceOrder()));
        return new Refusal("");
    }

    private SourceFile remember(SourceFile file) {
        sources.put(file.name(), file);
        return file;
    }

    private static List<Statement> statementsOf(String text) {
        return StatementReader.read(new SourceFile(Snippet.FILE, text));
    }

    private static List<String> linesOf(Optional<SourceFile> file) {
        return file.map(found -> found.text().lines().toList()).orElse(List.of());
    }
}
