package lockstep.isa.x86;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lockstep.bytecode.Width;
import lockstep.isa.Atomic;
import org.jspecify.annotations.Nullable;

/** Collects declarations, and finds those that a mnemonic could mean. */
public final class Catalogue {
    private final List<X86Declaration> declarations = new ArrayList<>();
    private final Map<String, List<X86Declaration>> byName = new HashMap<>();
    private final Width word;

    /** Declares more, once a mnemonic is not found. Most programs never pay for those. */
    private @Nullable Consumer<Catalogue> extension;

    /** One reading of a mnemonic.
     *
     * @param bits the size that its suffix gives, or 0 if it has none
     */
    record Reading(X86Declaration declaration, int bits) {}

    Catalogue(Width word) {
        this.word = word;
    }

    /** The size of an address, and of a slot of the stack. */
    Width word() {
        return word;
    }

    String wordSuffix() {
        return String.valueOf(X86Declaration.suffixOf(word.bits()));
    }

    /** Declares an instruction under one or more names, parted by spaces. */
    public X86Declaration declare(String names, String help, Consumer<Lowering> meaning) {
        X86Declaration declaration = new X86Declaration(List.of(names.split(" ", -1)), help, meaning);
        declarations.add(declaration);
        for (String name : declaration.names()) {
            if (!byName.containsKey(name)) {
                byName.put(name, new ArrayList<>());
            }
            byName.get(name).add(declaration);
        }
        return declaration;
    }

    void extendOnDemand(Consumer<Catalogue> more) {
        extension = more;
    }

    List<X86Declaration> declarations() {
        extend();
        return Collections.unmodifiableList(declarations);
    }

    /** The readings of a mnemonic. {@code movsb} has two: a string move of bytes, and a sign extension. */
    List<Reading> readings(String mnemonic) {
        List<Reading> readings = new ArrayList<>();
        char suffix = mnemonic.charAt(mnemonic.length() - 1);
        for (X86Declaration declaration : named(mnemonic.substring(0, mnemonic.length() - 1))) {
            // Where there may be no operand to give the size, Intel has suffixes too, with d for l.
            char letter = suffix == 'd' && declaration.forms().contains("") ? 'l' : suffix;
            if (declaration.sizes().indexOf(letter) >= 0) {
                readings.add(new Reading(declaration, X86Declaration.bitsOf(letter)));
            }
        }
        for (X86Declaration declaration : named(Atomic.withoutAnnotation(mnemonic))) {
            readings.add(new Reading(declaration, 0));
        }
        return readings.isEmpty() && extend() ? readings(mnemonic) : readings;
    }

    /** Every mnemonic, with and without each suffix. */
    List<String> mnemonics() {
        List<String> mnemonics = new ArrayList<>();
        for (X86Declaration declaration : declarations()) {
            for (String name : declaration.names()) {
                mnemonics.add(name);
                declaration.sizes().chars().forEach(suffix -> mnemonics.add(name + (char) suffix));
            }
        }
        return mnemonics;
    }

    /** Returns whether there was more to declare. */
    boolean extend() {
        Consumer<Catalogue> more = extension;
        extension = null;
        if (more != null) {
            more.accept(this);
        }
        return more != null;
    }

    private List<X86Declaration> named(String name) {
        return byName.getOrDefault(name, List.of());
    }
}
