package lockstep.link.debug;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.source.ByteStrings;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** Assembles a file's debug sections. Compilers write only sums of numbers and labels there, so it needs no parser. */
final class SectionBytes {
    private static final long MOST_CHARACTERS = 32 << 20;
    private static final int MOST_ZEROS = 16;

    private final Map<String, Long> addresses;
    private final Map<String, Long> offsets = new HashMap<>();
    private final List<Patch> patches = new ArrayList<>();
    private long characters;

    private record Patch(String section, int offset, int size, String sum) {}

    private SectionBytes(Map<String, Long> addresses) {
        this.addresses = addresses;
    }

    /** The bytes of each section, given the final addresses of the file's symbols. */
    static Map<String, byte[]> assemble(Map<String, List<Statement>> sections, Map<String, Long> addresses) {
        return new SectionBytes(addresses).assemble(sections);
    }

    private Map<String, byte[]> assemble(Map<String, List<Statement>> sections) {
        Map<String, byte[]> all = new HashMap<>();
        for (Map.Entry<String, List<Statement>> section : sections.entrySet()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (Statement statement : section.getValue()) {
                if (statement instanceof Statement.Label label) {
                    offsets.put(label.name(), (long) out.size());
                } else if (statement instanceof Statement.Command command) {
                    add(command, section.getKey(), out);
                }
            }
            all.put(section.getKey(), out.toByteArray());
        }
        for (Patch patch : patches) {
            byte[] bytes = Objects.requireNonNull(all.get(patch.section()));
            long value = sum(patch.sum());
            for (int i = 0; i < patch.size(); i++) {
                bytes[patch.offset() + i] = (byte) (value >> (Byte.SIZE * i));
            }
        }
        return all;
    }

    private void add(Statement.Command command, String section, ByteArrayOutputStream out) {
        characters += command.span().end() - command.span().start();
        if (characters > MOST_CHARACTERS) {
            throw new MalformedException();
        }
        String keyword = command.keyword();
        for (Span field : command.tail().fields()) {
            switch (keyword) {
                case ".byte" -> reserve(section, out, Byte.BYTES, field);
                case ".short", ".value", ".half", ".2byte" -> reserve(section, out, Short.BYTES, field);
                case ".long", ".word", ".4byte", ".dtprelword" -> reserve(section, out, Integer.BYTES, field);
                case ".quad", ".dword", ".8byte", ".dtpreldword" -> reserve(section, out, Long.BYTES, field);
                case ".uleb128" -> addVariableLength(out, sum(field.text()), false);
                case ".sleb128" -> addVariableLength(out, sum(field.text()), true);
                case ".zero" -> out.writeBytes(new byte[(int) Math.max(0, Math.min(sum(field.text()), MOST_ZEROS))]);
                case ".ascii", ".asciz", ".string" -> {
                    out.writeBytes(
                            ByteStrings.toArray(String.join("", command.tail().strings())));
                    out.writeBytes(new byte[keyword.equals(".ascii") ? 0 : 1]);
                    return;
                }
                default -> {
                    return;
                }
            }
        }
    }

    private void reserve(String section, ByteArrayOutputStream out, int size, Span sum) {
        patches.add(new Patch(section, out.size(), size, sum.text()));
        out.writeBytes(new byte[size]);
    }

    private static void addVariableLength(ByteArrayOutputStream out, long value, boolean isSigned) {
        long rest = value;
        while (isSigned ? rest < -0x40 || rest >= 0x40 : rest >>> 7 != 0) {
            out.write((int) rest | 0x80);
            rest = isSigned ? rest >> 7 : rest >>> 7;
        }
        out.write((int) rest & 0x7f);
    }

    private long sum(String text) {
        long total = 0;
        int start = 0;
        for (int end = 0; end <= text.length(); end++) {
            if (end == text.length() || text.charAt(end) == '+' || text.charAt(end) == '-') {
                long term = term(text.substring(start, end).strip());
                total += start > 0 && text.charAt(start - 1) == '-' ? -term : term;
                start = end + 1;
            }
        }
        return total;
    }

    /** Some names, such as those of gcc's views, are never defined. Nothing that is read depends on them. */
    private long term(String text) {
        if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
            String name = text.indexOf('@') < 0 ? text : text.substring(0, text.indexOf('@'));
            return offsets.getOrDefault(name, addresses.getOrDefault(name, 0L));
        }
        try {
            return text.startsWith("0x") ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseUnsignedLong(text);
        } catch (NumberFormatException e) {
            throw new MalformedException();
        }
    }
}
