package lockstep.cli;

/** A command, once its options are filled in. */
interface Action {
    /**
     * Returns the exit code.
     *
     * @throws UsageException if the command cannot be carried out as given
     */
    int perform();
}
