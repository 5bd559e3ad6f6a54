package lockstep.link.debug;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node of DWARF's tree: a routine, a block, a variable, a type, or a part of one. */
record Entry(int tag, Map<Integer, Attribute> attributes, List<Entry> children) {
    /**
     * A value, as it is stored.
     *
     * @param block the bytes of an expression, or of a text that is stored in place
     */
    record Attribute(int form, long number, Sections.@Nullable Cursor block) {}

    boolean has(int name) {
        return attributes.containsKey(name);
    }

    @Nullable
    Attribute get(int name) {
        return attributes.get(name);
    }

    long number(int name, long otherwise) {
        Attribute attribute = attributes.get(name);
        return attribute == null || attribute.block() != null ? otherwise : attribute.number();
    }
}
