package lockstep.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.object.Annotations;
import lockstep.object.ObjectFile;
import lockstep.object.Section;
import lockstep.source.Diagnostic;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** The lines of C that an object's instructions came from. */
public final class Origins {
    private final Map<String, SourceLine> byAssemblyLine = new HashMap<>();

    Origins(ObjectFile object) {
        for (Section section : object.sections()) {
            for (Section.Code code : section.code()) {
                SourceLine origin = code.annotations().origin();
                if (origin != null) {
                    byAssemblyLine.put(code.source().line().position(), origin);
                }
            }
        }
    }

    /** The same object, as if it had been written by hand. */
    public static ObjectFile dropped(ObjectFile object) {
        return object.withCode(Origins::dropped);
    }

    private static Section.Code dropped(Section.Code code) {
        Annotations kept =
                new Annotations(code.annotations().roles(), code.annotations().verb(), null);
        return new Section.Code(code.offset(), code.size(), code.isInstruction(), code.source(), kept, code.ops());
    }

    /** The assembler's complaints, at their lines of C. A line is many instructions, and gets only the first. */
    List<Diagnostic> moved(List<Diagnostic> diagnostics) {
        List<Diagnostic> moved = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Diagnostic diagnostic : diagnostics) {
            Span span = diagnostic.span();
            Span place = span == null ? null : placeOf(span, span.text());
            if (place == null || seen.add(List.of(place.line(), diagnostic.severity()))) {
                moved.add(new Diagnostic(diagnostic.severity(), place, diagnostic.message()));
            }
        }
        return moved;
    }

    /** The object, with each use of an outside name at its line of C. */
    ObjectFile withImportsMoved(ObjectFile object) {
        List<ObjectFile.Import> imports = object.imports().stream()
                .map(use -> new ObjectFile.Import(use.name(), use.isWeak(), placeOf(use.source(), use.name())))
                .toList();
        return new ObjectFile(
                object.name(), object.dialect(), object.sections(), object.symbols(), imports, object.debug());
    }

    /** A word's place in the line of C, or else that whole line. Data comes from no line, and stays where it is. */
    private Span placeOf(Span span, String word) {
        SourceLine origin = byAssemblyLine.get(span.line().position());
        if (origin == null) {
            return span;
        }
        String text = origin.text();
        Matcher found = Pattern.compile("\\b" + Pattern.quote(word) + "\\b").matcher(text);
        return found.find()
                ? new Span(origin, found.start(), found.end())
                : new Span(origin, text.length() - text.stripLeading().length(), text.length());
    }
}
