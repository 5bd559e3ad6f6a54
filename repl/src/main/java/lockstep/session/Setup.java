package lockstep.session;

import java.nio.file.Path;
import java.util.List;
import lockstep.request.CheckRequest;
import lockstep.request.Refusal;
import lockstep.request.RunRequest;

/** The files and options of a session. A method that is given something wrong throws a {@link Refusal}. */
public interface Setup {
    List<Path> files();

    /** The files and options as they would be typed again. */
    List<String> words();

    /** Other files and options, on top of the options that the session started with. */
    Setup loading(List<String> words);

    /** The program, the machine and the threads that these ask for. */
    RunRequest request();

    /** Reads the options of a check, on top of these. */
    CheckRequest checking(List<String> words);

    /** Writes a file whole, or not at all. */
    void save(String file, String text);
}
