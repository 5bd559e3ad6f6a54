package lockstep.assignment;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.kernel.Service;
import lockstep.library.StandardLibrary;
import lockstep.object.Spelling;
import lockstep.roster.Digest;
import lockstep.roster.FileNames;
import lockstep.roster.GradingException;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.Span;
import lockstep.source.UnreadableSourceException;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** Reads an assignment's file, and reports all its mistakes in one go. */
public final class AssignmentReader {
    private static final int FORMAT = 1;
    private static final List<String> KEYS = List.of(
            "format",
            "title",
            "submit",
            "allow",
            "forbid",
            "require",
            "protect",
            "provide",
            "include",
            "convention",
            "reference",
            "wrong",
            "test");

    private final Path path;
    private final TeacherFiles files;
    private final Diagnostics diagnostics = new Diagnostics();
    private final Set<String> routines = new StandardLibrary().names();

    private AssignmentReader(Path path) {
        this.path = path;
        this.files = new TeacherFiles(path.resolveSibling(""));
    }

    /** Reads it, or throws a {@link GradingException}. */
    public static Assignment read(Path path) {
        return new AssignmentReader(path).read();
    }

    private Assignment read() {
        TomlKeys keys = parse();
        if (keys.integer("format").orElse(FORMAT) > FORMAT) {
            throw new GradingException(path + " is for a later release of Lockstep");
        }
        keys.refuseOthers(KEYS, "");
        keys.require("submit", "[\"lock.s\"]");
        List<String> submit = keys.texts("submit").stream().distinct().toList();
        if (keys.has("submit") && (submit.isEmpty() || submit.stream().anyMatch(name -> !name.matches("[^/\\\\]+")))) {
            keys.error("submit", "'submit' needs the names of files, without folders");
        }
        refuseC(keys, "submit", submit);
        Set<String> require = required(keys);
        Set<String> allow = keys.known("allow", "the library has no routine", routines, routines::contains);
        Set<String> forbid = forbidden(keys);
        Set<String> provide = new TreeSet<>(keys.texts("provide"));
        List<SourceFile> offered = filesOf(keys, "include");
        boolean convention = keys.truth("convention").orElse(true);
        List<TomlKeys> tables = keys.tables("test");
        Stream.concat(require.stream(), tables.stream().flatMap(test -> test.words("require").stream()))
                .filter(routines::contains)
                .forEach(allow::add);
        // Code that switches contexts is given registers and stacks in ways that cannot be followed.
        Protection protection = new Protection(convention, Set.of()).with(keys);
        List<String> rules = Stream.of(allow, forbid, require, provide, convention)
                .map(String::valueOf)
                .collect(Collectors.toCollection(ArrayList::new));
        offered.forEach(file -> rules.addAll(List.of(file.name(), file.text())));
        List<TestCase> tests = new ArrayList<>();
        for (TomlKeys test : tables) {
            new TestCaseReader(test, this, tests, protection)
                    .read(Digest.of(rules))
                    .ifPresent(tests::add);
        }
        if (!diagnostics.hasErrors()) {
            Protection.requireVariables(
                    keys, tests.stream().flatMap(test -> test.with().stream()).toList());
        }
        if (!keys.has("test")) {
            keys.error("test", "there are no tests; start each with [[test]]");
        }
        String title =
                keys.text("title").orElse(String.valueOf(path.getFileName()).replaceFirst("\\.toml$", ""));
        Assignment assignment = new Assignment(
                path,
                title,
                submit,
                allow,
                forbid,
                require,
                provide,
                offered,
                convention,
                tests,
                keys.text("reference").map(name -> beside(keys, "reference", name)),
                keys.texts("wrong").stream()
                        .map(name -> beside(keys, "wrong", name))
                        .toList(),
                files);
        if (diagnostics.hasErrors()) {
            throw new GradingException(diagnostics);
        }
        return assignment;
    }

    private static Set<String> forbidden(TomlKeys keys) {
        InstructionSets sets = new InstructionSets();
        List<String> mnemonics = Stream.of(Spelling.X86, Spelling.RV64)
                .flatMap(spelling -> sets.of(spelling).mnemonics().stream())
                .toList();
        Predicate<String> exists = word -> Stream.of(Spelling.values())
                .map(sets::of)
                .anyMatch(set -> set.isPrefix(word) || !set.declarationsOf(word).isEmpty());
        return keys.known("forbid", "there is no instruction", mnemonics, exists);
    }

    /** The routines and system calls that a table says must be used. */
    Set<String> required(TomlKeys keys) {
        List<String> names = Stream.concat(
                        routines.stream(), Stream.of(Service.values()).map(Service::label))
                .toList();
        return keys.known("require", "there is no routine of the library or system call", names, names::contains);
    }

    /** A compiler reads any file of the host that a program names, and so is never run on a submission. */
    static void refuseC(TomlKeys keys, String key, List<String> names) {
        names.stream()
                .filter(FileNames::isC)
                .forEach(name -> keys.error(key, name + " is C, and " + FileNames.NO_COMPILER));
    }

    TeacherFiles files() {
        return files;
    }

    Diagnostics diagnostics() {
        return diagnostics;
    }

    List<SourceFile> filesOf(TomlKeys keys, String key) {
        List<SourceFile> found = new ArrayList<>();
        for (String name : keys.texts(key)) {
            try {
                found.add(files.find(name, ""));
            } catch (UnreadableSourceException e) {
                keys.error(key, e.getMessage());
            }
        }
        return found;
    }

    private TomlKeys parse() {
        try {
            SourceFile file = SourceFile.read(path);
            TomlParseResult parsed = Toml.parse(file.text());
            parsed.errors()
                    .forEach(error -> diagnostics.error(
                            TomlKeys.spanAt(file, error.position()),
                            explain(String.valueOf(error.getMessage()), TomlKeys.spanAt(file, error.position()))));
            if (parsed.hasErrors()) {
                throw new GradingException(diagnostics);
            }
            return new TomlKeys(parsed, file, new Span(file.lines().get(0), 0, 0), diagnostics);
        } catch (UnreadableSourceException e) {
            throw new GradingException(e.getMessage());
        }
    }

    private static String explain(String message, Span place) {
        String line = place.line().text();
        if (line.matches(".*[\u2018\u2019\u201c\u201d].*")) {
            return "this line has curly quotes; type straight ones, \"";
        }
        if (line.matches(".*[\u00a0\u2007\u202f].*")) {
            return "this line has a no-break space; type a plain one";
        }
        return "this is not valid TOML: " + message;
    }

    private Path beside(TomlKeys keys, String key, String name) {
        try {
            return path.resolveSibling(name);
        } catch (InvalidPathException e) {
            keys.error(key, "'" + name + "' is not a possible file name");
            return path;
        }
    }
}
