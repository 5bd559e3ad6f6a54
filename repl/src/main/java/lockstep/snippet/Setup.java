package lockstep.snippet;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.check.Question;
import lockstep.check.Schedule;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Configuration;
import lockstep.report.VerdictReport;
import lockstep.request.Refusal;

/** The files and options of a session. A method that is given something wrong throws a {@link Refusal}. */
public interface Setup {
    List<Path> files();

    /** The files and options as they would be typed again. */
    List<String> words();

    /** Other files and options, on top of the options that the session started with. */
    Setup loading(List<String> words);

    Assembler assembler(Includes includes);

    Configuration configuration(Program program);

    Launch launch(Program program);

    /** Reads the options of a check, on top of these. */
    Inquiry inquiry(List<String> words);

    /** What a schedule was made for. */
    Question questionOf(Schedule schedule, Program program);

    /** Writes a file whole, or not at all. */
    void save(String file, String text);

    /** A check that is ready to be made. */
    interface Inquiry {
        Optional<String> lock();

        /** {@code progress} is called now and then, and may throw to end the search. */
        VerdictReport examine(Program program, Console input, IntConsumer progress);
    }
}
