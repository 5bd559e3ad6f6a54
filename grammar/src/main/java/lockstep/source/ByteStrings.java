package lockstep.source;

import java.nio.charset.StandardCharsets;

/** A guest's bytes are kept in strings, with one character for each. This converts them. */
public final class ByteStrings {
    private ByteStrings() {}

    public static String of(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    public static byte[] toArray(String bytes) {
        return bytes.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The UTF-8 form of some text. */
    public static String encode(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The text that some bytes are the UTF-8 form of. */
    public static String decode(String bytes) {
        return new String(toArray(bytes), StandardCharsets.UTF_8);
    }
}
