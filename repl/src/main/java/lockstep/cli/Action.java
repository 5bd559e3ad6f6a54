package lockstep.cli;

import lockstep.request.Refusal;

/** A command, once its options are filled in. */
interface Action {
    /**
     * Returns the exit code.
     *
     * @throws Refusal if the command cannot be carried out as given
     */
    int perform();
}
