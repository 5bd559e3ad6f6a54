package lockstep.session;

import java.util.List;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.prompt.Transcript;
import lockstep.request.Refusal;
import lockstep.snippet.SavedProgram;
import lockstep.source.SourceFile;
import lockstep.text.PlainText;

/** The command that writes a session to a file. */
record Saving(Workbench bench, Transcript transcript) {
    void declare(Commands commands) {
        commands.add(
                "save",
                "FILE",
                "Write what was typed, to be run again. FILE.s gets the assembly alone, for 'lockstep"
                        + " run'; any other name gets every line, for 'lockstep repl'.",
                this::save);
    }

    private void save(String argument) {
        List<String> words = CommandWords.of(argument);
        if (words.size() != 1) {
            throw new Refusal("name one file, as in ':save race.txt'; put a name with spaces in quotes");
        }
        String file = words.get(0);
        boolean isProgram = file.matches("(?i).*\\.(s|asm)");
        if (isProgram) {
            saveProgram(file);
        } else {
            bench.setup.save(file, transcript.asScript());
        }
        bench.say("saved; run it with: lockstep " + (isProgram ? "run " : "repl ")
                + PlainText.visible(CommandWords.joined(words)));
    }

    private void saveProgram(String file) {
        String text =
                SavedProgram.of(bench.definitions.typed(), bench.history.linesBetween(0, bench.history.position()));
        if (!bench.definitions.standsAlone(new SourceFile(file, text))) {
            throw new Refusal("not saved, since as one file it would have those errors;"
                    + " a name without .s saves the session as it is");
        }
        bench.setup.save(file, text);
        if (!bench.setup.files().isEmpty() || bench.history.machine().threadCount() > 1) {
            bench.say("it has one thread, and no loaded file; a name without .s saves the whole session");
        }
    }
}
