package lockstep.assignment;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.assembler.InstructionSets;
import lockstep.library.StandardLibrary;
import lockstep.object.Spelling;
import lockstep.roster.Digest;
import lockstep.roster.FileNames;
import lockstep.roster.GradingException;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.Span;
import lockstep.source.Suggestions;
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
            "provide",
            "include",
            "convention",
            "reference",
            "wrong",
            "test");

    private final Path path;
    private final TeacherFiles files;
    private final Diagnostics diagnostics = new Diagnostics();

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
        Set<String> routines = new StandardLibrary().names();
        Set<String> allow = known(keys, "allow", "the library has no routine", routines, routines::contains);
        Set<String> forbid = forbidden(keys);
        Set<String> provide = new TreeSet<>(keys.texts("provide"));
        List<SourceFile> offered = filesOf(keys, "include");
        boolean convention = keys.truth("convention").orElse(true);
        List<String> rules = new ArrayList<>(
                List.of(allow.toString(), forbid.toString(), provide.toString(), String.valueOf(convention)));
        offered.forEach(file -> rules.addAll(List.of(file.name(), file.text())));
        List<TestCase> tests = new ArrayList<>();
        for (TomlKeys test : keys.tables("test")) {
            new TestCaseReader(test, this, tests).read(Digest.of(rules)).ifPresent(tests::add);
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
        return known(keys, "forbid", "there is no instruction", mnemonics, exists);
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

    private static Set<String> known(
            TomlKeys keys, String key, String complaint, Collection<String> candidates, Predicate<String> exists) {
        Set<String> names = new TreeSet<>(keys.texts(key));
        names.stream()
                .filter(exists.negate())
                .forEach(name ->
                        keys.error(key, complaint + " '" + name + "'" + Suggestions.didYouMean(name, candidates)));
        return names;
    }
}
