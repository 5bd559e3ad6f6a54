package lockstep.marking;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lockstep.request.Refusal;
import lockstep.source.FileErrors;
import lockstep.source.WholeFiles;
import lockstep.terminal.Terminal;
import lockstep.text.PlainText;

/** {@code lockstep grade --new}: copies a shipped assignment to a folder, for a teacher to start from. */
public final class NewAssignment {
    private static final String TESTS = "assignment.toml";
    private static final String REFERENCE = "reference.s";

    private final Kinds kinds;
    private final Terminal terminal;

    /** {@code examples} are the shipped files, by their paths. */
    public NewAssignment(Map<String, byte[]> examples, Terminal terminal) {
        this.kinds = new Kinds(examples);
        this.terminal = terminal;
    }

    /** {@code words} should be a kind and a folder. Returns the exit code. */
    public int perform(List<String> words) {
        if (words.isEmpty()) {
            throw withKinds("--new needs a KIND and a DIR");
        }
        Kinds.Kind kind = kinds.named(words.get(0))
                .orElseThrow(() -> withKinds("'" + PlainText.visible(words.get(0)) + "' does not name one kind"));
        if (words.size() != 2 || words.get(1).isEmpty()) {
            throw new Refusal("--new needs a KIND and a DIR, as in 'lockstep grade --new " + kind.name() + " lab1'");
        }
        Path folder = Path.of(words.get(1));
        refuseToOverwrite(kind, folder);
        write(kind, folder);
        terminal.print(nextSteps(kind, folder));
        return 0;
    }

    private Refusal withKinds(String problem) {
        return new Refusal(problem + "; the kinds are:\n" + kinds.list());
    }

    /** Writing only the files that are missing could mix two assignments, so it is all or nothing. */
    private static void refuseToOverwrite(Kinds.Kind kind, Path folder) {
        for (String name : kind.files().keySet()) {
            Path file = folder.resolve(name);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new Refusal(file + " is there already, so nothing was written; name another folder");
            }
            Path parent = file.getParent();
            if (parent != null && Files.isRegularFile(parent)) {
                throw new Refusal(parent + " is a file, so nothing was written; name another folder");
            }
        }
    }

    private static void write(Kinds.Kind kind, Path folder) {
        try {
            for (Map.Entry<String, byte[]> file : kind.files().entrySet()) {
                Path copy = folder.resolve(file.getKey());
                Files.createDirectories(requireNonNull(copy.toAbsolutePath().getParent()));
                WholeFiles.write(copy, file.getValue());
            }
        } catch (IOException e) {
            throw new Refusal("cannot write the assignment to " + folder + ": " + FileErrors.reason(e));
        }
    }

    private static String nextSteps(Kinds.Kind kind, Path folder) {
        String forStudents = kind.files().keySet().stream()
                .filter(name -> !name.contains("/") && !name.equals(TESTS) && !name.equals(REFERENCE))
                .collect(Collectors.joining(", "));
        String tests = PlainText.forShell(folder.resolve(TESTS).toString());
        return "Wrote the " + kind.name() + " assignment to " + folder + ".\n"
                + "  for students: " + forStudents + "\n"
                + "  for you:      " + TESTS + ", " + REFERENCE + ", wrong/\n\n"
                + "Change what you like. Then try the tests on the solutions, and later mark the class:\n"
                + "  lockstep grade " + tests + " --validate\n"
                + "  lockstep grade " + tests + " SUBMISSIONS --out marks\n";
    }
}
