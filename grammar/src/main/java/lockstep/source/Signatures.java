package lockstep.source;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** Tells from its first bytes that a file is no text, and what to do about that. */
final class Signatures {
    private static final String COMPILED =
            "it is compiled code, and Lockstep reads text: the C file, or the assembly that gcc -S makes of it";
    private static final String PICTURE = "it is a picture; Lockstep needs the text itself";
    private static final int LONGEST = 8;

    /** The first bytes, with one character for each, and the reason to give. */
    private static final Map<String, String> KNOWN = Map.of(
            "%PDF-",
            "it is a PDF; paste its text into an editor, and save that as plain text",
            "PK\u0003\u0004",
            "it is a Word or Excel file, or a zip; save what it holds as plain text",
            "\u00d0\u00cf\u0011\u00e0",
            "it is a Word or Excel file; save it as plain text",
            "{\\rtf",
            "it is rich text; save it as plain text (in TextEdit: Format, Make Plain Text)",
            "\u007fELF",
            COMPILED,
            "\u00cf\u00fa\u00ed\u00fe",
            COMPILED,
            "MZ\u0090",
            COMPILED,
            "\u0089PNG",
            PICTURE,
            "\u00ff\u00d8\u00ff",
            PICTURE);

    private Signatures() {}

    static Optional<String> complaintAbout(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, LONGEST), StandardCharsets.ISO_8859_1);
        return KNOWN.keySet().stream().filter(start::startsWith).findFirst().map(KNOWN::get);
    }
}
