package lockstep.source;

/** A stretch of one line, from the character at {@code start} (0 is the first) to just before {@code end}. */
public record Span(SourceLine line, int start, int end) {
    /** The characters that it covers. */
    public String text() {
        return line.text().substring(start, end);
    }

    /** From the start of this span to the end of a later one on the same line. */
    public Span through(Span last) {
        return new Span(line, start, Math.max(end, last.end));
    }

    /** The place as {@code file:line:column}. */
    public String position() {
        return line.position() + ":" + (line.text().codePointCount(0, start) + 1);
    }

    /**
     * The same as its author wrote it, with the names that a preprocessor has since replaced, as far as that can be.
     */
    public Span asWritten() {
        Rewriting rewriting = line.rewriting();
        return rewriting == null ? this : rewriting.behind(start, end).orElse(this);
    }
}
