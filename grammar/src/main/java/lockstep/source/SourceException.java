package lockstep.source;

/** A mistake that ends the work on one statement. Whoever catches it reports it and goes on to the next. */
public final class SourceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Span span;
    private final String reason;

    public SourceException(Span span, String reason) {
        super(reason, null, false, false);
        this.span = span;
        this.reason = reason;
    }

    public Span span() {
        return span;
    }

    public String reason() {
        return reason;
    }
}
