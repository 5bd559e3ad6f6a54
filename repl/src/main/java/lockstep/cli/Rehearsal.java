package lockstep.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lockstep.terminal.Terminal;

/** Runs some typical commands, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of the examples. */
    public static void main(String[] arguments) {
        Terminal silent = new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        for (String command : List.of(
                "run races/counter_locked.s --threads 2 --show count --stats --json -",
                "run races/counter.s -D ROUNDS=20000",
                "compare locks/flag.s --cores 2",
                "run courses/rars_sum.s",
                "repl races/counter.s",
                "run courses/ostep_race.s --trace",
                "check locks/park.s --lock sleepy",
                "check locks/interested.s --lock interested -D TURN=1",
                "check semaphores/philosophers.s -D REVERSED=1",
                "check conditions/one_slot.s --threads 3 -D IF=1",
                "check locks/polite.s --lock polite --json -")) {
            List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
            words.set(1, Path.of(arguments[0], words.get(1)).toString());
            Main.run(words, silent);
        }
    }
}
