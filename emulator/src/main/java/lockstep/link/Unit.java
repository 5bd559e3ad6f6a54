package lockstep.link;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;

/** An object file that is part of the program, with the addresses that its sections get. */
final class Unit {
    final ObjectFile object;
    final boolean inLibrary;

    /** Files are linked in generations, and one of a later generation may redefine a name. */
    final int generation;

    final long[] bases;
    final Set<String> exportedNames = new HashSet<>();

    /** The names that stand for others in this unit. */
    final Map<String, String> aliases = new HashMap<>();

    Unit(ObjectFile object, boolean inLibrary, int generation) {
        this.generation = generation;
        this.object = object;
        this.inLibrary = inLibrary;
        this.bases = new long[object.sections().size()];
    }

    boolean isRiscV() {
        return object.dialect().spelling().isRiscV();
    }

    boolean isI386() {
        return object.dialect().spelling() == Spelling.I386;
    }
}
