package lockstep.link.debug;

/** Debug data makes no sense. No program depends on it, so the only consequence is that names are plainer. */
final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MalformedException() {
        super(null, null, false, false);
    }
}
