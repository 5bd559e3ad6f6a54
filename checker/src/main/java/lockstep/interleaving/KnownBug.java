package lockstep.interleaving;

import java.util.Optional;
import lockstep.text.PlainText;

/**
 * A textbook bug that a counterexample has the pattern of.
 *
 * @param name a few words, the same wherever it is found
 * @param text a sentence or two on this case of it
 */
public record KnownBug(String name, String text) {
    static Optional<KnownBug> named(String name, Optional<String> text) {
        return text.map(words -> new KnownBug(name, PlainText.visible(words)));
    }
}
