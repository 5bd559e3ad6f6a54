package lockstep.prompt;

import java.util.Optional;

/** The user's side of a session. */
public interface Screen {
    /** The next line, or several that were pasted together; nothing at the end of the input. */
    Optional<String> read(String prompt);

    /** Whether a person is typing. */
    boolean isInteractive();

    /** Whether the user has pressed Ctrl-C since this was last asked. */
    boolean takeInterrupt();

    /** Writes whole lines of Lockstep's own. */
    void say(String text);

    void complain(String text);

    /** Writes a guest's output, which has one character for each byte. */
    void echo(boolean toStandardError, String bytes);
}
