package lockstep.assignment;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import lockstep.object.ObjectFile;
import lockstep.object.Symbol;

/**
 * Which of the teacher's variables a student's code may not touch.
 *
 * @param byDefault whether that holds for all that the teacher's code keeps to itself
 * @param names the others
 */
public record Protection(boolean byDefault, Set<String> names) {
    /** What a table's {@code protect} makes of this: true or false says whether the default holds, and a list adds. */
    Protection with(TomlKeys keys) {
        if (keys.isTruth("protect")) {
            return new Protection(keys.truth("protect").orElseThrow(), names);
        }
        Set<String> all = new TreeSet<>(names);
        all.addAll(keys.texts("protect"));
        return new Protection(byDefault, all);
    }

    /** Reports each name that a table lists and none of some files defines. */
    static void requireVariables(TomlKeys keys, List<ObjectFile> files) {
        List<String> variables = files.stream()
                .flatMap(file -> file.symbols().stream().filter(file::isVariable))
                .map(Symbol::name)
                .toList();
        if (!keys.isTruth("protect")) {
            keys.known("protect", "the files under 'with' have no variable", variables, variables::contains);
        }
    }
}
