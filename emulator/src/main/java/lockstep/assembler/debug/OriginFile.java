package lockstep.assembler.debug;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.source.SourceLine;

/** A file that code was compiled from, as the assembly knows it. */
final class OriginFile {
    private static final List<String> SYSTEM_FOLDERS =
            List.of("/usr/", "/opt/", "/nix/", "/Library/", "/Applications/");

    /** Empty if the compiler gave none. */
    final String folder;

    final String name;

    private final boolean isSystemHeader;
    private final List<Word> words = new ArrayList<>();

    /** Where a word or a sign began when the file was compiled. Column 0 is anywhere in the line. */
    private record Word(int line, int column) {}

    OriginFile(String folder, String name) {
        this.folder = folder;
        this.name = name;
        String path = under(folder, name);
        // Compilers put what is on no disk in angle brackets, and so does Lockstep with its own headers.
        isSystemHeader = path.startsWith("<")
                || (path.contains("/include") && SYSTEM_FOLDERS.stream().anyMatch(path::startsWith));
    }

    /** A path as seen from outside a folder. It is worked out as text, since it may be another host's. */
    static String under(String folder, String path) {
        boolean standsAlone =
                folder.isEmpty() || path.startsWith("/") || path.startsWith("<") || path.startsWith(":", 1);
        String whole = (standsAlone ? path : folder + "/" + path).replace("/./", "/");
        return whole.startsWith("./") ? whole.substring(2) : whole;
    }

    static String withoutFolders(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    boolean isSystemHeader() {
        return isSystemHeader;
    }

    void expectCodeAt(int line, int column) {
        words.add(new Word(line, column));
    }

    /** Whether a text can be the one that was compiled. An edit that moves code leaves some word pointing at none. */
    boolean fits(List<SourceLine> lines) {
        Map<Integer, Boolean> isAscii = new HashMap<>();
        for (Word word : words) {
            if (word.line() > lines.size()) {
                return false;
            }
            String text = lines.get(word.line() - 1).text();
            // Columns count the bytes of an encoding that is not known here, and may count a byte order mark.
            boolean isCountable = word.line() > 1
                    && word.column() > 0
                    && isAscii.computeIfAbsent(
                            word.line(),
                            unused -> StandardCharsets.US_ASCII.newEncoder().canEncode(text));
            if (isCountable && !startsWord(text, word.column() - 1)) {
                return false;
            }
        }
        return true;
    }

    private static boolean startsWord(String text, int at) {
        if (at >= text.length() || Character.isWhitespace(text.charAt(at))) {
            return false;
        }
        return at == 0 || !Character.isLetter(text.charAt(at)) || !Character.isLetter(text.charAt(at - 1));
    }
}
