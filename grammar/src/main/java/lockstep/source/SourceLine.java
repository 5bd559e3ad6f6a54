package lockstep.source;

import org.jspecify.annotations.Nullable;

/**
 * One line of source.
 *
 * @param text the line; inside a macro, with the arguments put in
 * @param expandedFrom the use of the macro that this line came from, if any
 * @param rewriting what it was before a preprocessor replaced names in it, if one did
 */
public record SourceLine(
        String file,
        int number,
        String text,
        @Nullable Span expandedFrom,
        @Nullable Rewriting rewriting) {
    public SourceLine(String file, int number, String text, @Nullable Span expandedFrom) {
        this(file, number, text, expandedFrom, null);
    }

    /** All of it. */
    public Span whole() {
        return new Span(this, 0, text.length());
    }

    /** The line as {@code file:number}. */
    public String position() {
        return file + ":" + number;
    }

    /** The same, without the file's folder. */
    public String shortPosition() {
        return position().replaceFirst("^.*[/\\\\]", "");
    }

    /** The line outside any macro that led to this one. */
    public SourceLine outermost() {
        return expandedFrom == null ? this : expandedFrom.line().outermost();
    }
}
