package lockstep.assembler.debug;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.assembler.section.SectionBuilder;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Follows {@code .file} and {@code .loc}. Lines that it cannot read are ignored, since no program depends on them. */
public final class LineTable {
    private final Pattern placePattern = Pattern.compile("(\\d{1,9})\\s+(\\d{1,9})(?:\\s+(\\d{1,9}))?\\b");
    private final FileTable files;
    private final Map<String, Routine> routinesBySection = new HashMap<>();

    private record Place(OriginFile file, int line) {}

    /** What has been said since a routine began. Nothing that was said before it holds in it. */
    private static final class Routine {
        @Nullable
        Place first;

        @Nullable
        Place latest;

        @Nullable
        Place inSystemHeader;
    }

    /** {@code reader} finds a file by a name that the compiler gave it. */
    public LineTable(Function<String, Optional<SourceFile>> reader) {
        this.files = new FileTable(reader);
    }

    /** Is shown every directive, and the section that it stands in. */
    public void note(Statement.Command command, SectionBuilder section) {
        switch (command.keyword()) {
            case ".file" -> files.declare(command.tail());
            case ".loc" -> place(command.tail().span().text(), section);
            case ".type", ".size", ".cfi_endproc" -> routinesBySection.remove(section.name);
            default -> {}
        }
    }

    /**
     * The line of a section's next instruction, to be asked for once the whole file has been read. What was inlined
     * from a system's header counts to the user's line before it, and what precedes a routine's first line to that.
     */
    public Supplier<Optional<SourceLine>> next(SectionBuilder section) {
        Routine routine = routineIn(section);
        Place own = routine.latest;
        Place inHeader = routine.inSystemHeader;
        return () -> {
            Place place = own != null ? own : routine.first != null ? routine.first : inHeader;
            return place == null ? Optional.empty() : Optional.of(files.line(place.file(), place.line()));
        };
    }

    /** Line 0 is for instructions that belong to no line, and they count to the one before. */
    private void place(String arguments, SectionBuilder section) {
        Matcher parts = placePattern.matcher(arguments);
        OriginFile file = parts.lookingAt() ? files.numbered(parts.group(1)) : null;
        int line = file == null ? 0 : Integer.parseInt(parts.group(2));
        if (file == null || line == 0) {
            return;
        }
        file.expectCodeAt(line, parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
        Routine routine = routineIn(section);
        if (file.isSystemHeader()) {
            routine.inSystemHeader = new Place(file, line);
        } else {
            routine.latest = new Place(file, line);
            routine.first = routine.first == null ? routine.latest : routine.first;
        }
    }

    private Routine routineIn(SectionBuilder section) {
        Routine routine = routinesBySection.get(section.name);
        if (routine == null) {
            routine = new Routine();
            routinesBySection.put(section.name, routine);
        }
        return routine;
    }
}
