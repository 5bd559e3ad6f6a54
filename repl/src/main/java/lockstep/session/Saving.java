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
record Saving(SessionState state, Transcript transcript) {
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
            state.setup.save(file, transcript.asScript());
        }
        state.say("saved; run it with: lockstep " + (isProgram ? "run " : "repl ")
                + PlainText.visible(CommandWords.joined(words)));
    }

    private void saveProgram(String file) {
        String text =
                SavedProgram.of(state.definitions.typed(), state.history.linesBetween(0, state.history.position()));
        if (!state.definitions.standsAlone(new SourceFile(file, text))) {
            throw new Refusal("not saved, since as one file it would have those errors;"
                    + " a name without .s saves the session as it is");
        }
        state.setup.save(file, text);
        if (!state.setup.files().isEmpty() || state.history.machine().threadCount() > 1) {
            state.say("it has one thread, and no loaded file; a name without .s saves the whole session");
        }
    }
}
