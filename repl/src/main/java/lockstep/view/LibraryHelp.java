package lockstep.view;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.library.StandardLibrary;
import lockstep.object.ObjectFile;
import lockstep.source.SourceLine;

/** Explains the library's routines, from the comments in its source. */
public final class LibraryHelp {
    private final StandardLibrary library = new StandardLibrary();

    /** The comment above a routine; or for a family such as a lock's, the head of their file and then each one's. */
    public List<String> about(String word) {
        if (library.names().contains(word)) {
            return List.of(commentOf(word));
        }
        List<String> family = library.names().stream()
                .filter(name -> name.startsWith(word + "_"))
                .toList();
        Set<String> files =
                family.stream().map(name -> library.defining(name).name()).collect(Collectors.toSet());
        if (files.size() != 1) {
            return family.isEmpty() ? List.of() : List.of("the library has " + String.join(", ", family));
        }
        String head = paragraphs(sourceOf(files.iterator().next()).stream()
                .takeWhile(line -> line.startsWith("#"))
                .toList());
        return Stream.concat(Stream.of(head + "\n"), family.stream().map(this::commentOf))
                .toList();
    }

    private String commentOf(String name) {
        ObjectFile object = library.defining(name);
        SourceLine label = object.symbols().stream()
                .filter(symbol -> symbol.name().equals(name))
                .findFirst()
                .orElseThrow()
                .source()
                .line()
                .outermost();
        List<String> above = sourceOf(label.file()).subList(0, label.number() - 1);
        int end = above.size();
        while (end > 0
                && !above.get(end - 1).startsWith("#")
                && !above.get(end - 1).isBlank()) {
            end--;
        }
        int start = end;
        while (start > 0 && above.get(start - 1).startsWith("#")) {
            start--;
        }
        String signature = start == end ? name : above.get(start).substring(1).strip();
        return signature + "\n  "
                + (paragraphs(above.subList(Math.min(start + 1, end), end)) + " (" + label.position() + ")")
                        .strip()
                        .replace("\n", "\n  ");
    }

    /** The text of a comment, with each paragraph on one line. */
    private static String paragraphs(List<String> comment) {
        return comment.stream()
                .map(line -> line.substring(1).strip())
                .map(line -> line.isEmpty() ? "\n" : line + " ")
                .collect(Collectors.joining())
                .replace(" \n", "\n")
                .strip();
    }

    private static List<String> sourceOf(String file) {
        return StandardLibrary.source(file).orElseThrow().text().lines().toList();
    }
}
