package lockstep.roster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the names of files say. */
public final class FileNames {
    public static final String NO_COMPILER = "grading starts no compiler; use the assembly that gcc -S makes of it";

    private static final String ASSEMBLY_ENDING = "\\.(s|n?asm)(\\.txt)?";
    private static final Pattern COPY_NUMBER = Pattern.compile("[-(](\\d{1,3})\\)?\\.[^.]*$");
    private static final Pattern BROWSERS_COPY = Pattern.compile("(?i)(?<=\\S) ?\\(\\d{1,3}\\)(?=\\.[^.]*(\\.txt)?$)");
    private static final Pattern PAPERWORK =
            Pattern.compile("(?is)(readme|licen[cs]e|makefile|notes|index)(\\.(?!zip$)[^.]*)?"
                    + "|.*\\.(md|csv|xlsx?|ods|toml|json|sh|log)");

    private FileNames() {}

    static boolean isAssembly(String path) {
        return path.matches("(?is).*" + ASSEMBLY_ENDING);
    }

    public static boolean isC(String path) {
        return path.matches("(?is).*\\.c");
    }

    /** A name in lower case, without the ending that makes it assembly. */
    static String stem(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst(ASSEMBLY_ENDING + "$", "");
    }

    static boolean isText(String path) {
        return path.matches("(?is).*\\.txt");
    }

    /** Whether it is a file that lies about in a teacher's folder, and that no student would hand in as the work. */
    static boolean isPaperwork(String name) {
        return !isAssembly(name) && PAPERWORK.matcher(name).matches();
    }

    /** Whether a browser or an editor has added to the name, as in max (1).s or ed.s.txt. */
    static boolean isAltered(String name) {
        return isText(name) || BROWSERS_COPY.matcher(name).find();
    }

    /** The student whom a file is called after. A number after a hyphen stays, since it may be part of a login. */
    static String owner(String name) {
        return BROWSERS_COPY
                .matcher(name)
                .replaceFirst("")
                .replaceFirst("(?i)(?<=.)(" + ASSEMBLY_ENDING + "|\\.\\p{Alnum}{1,4})$", "");
    }

    /** Canvas makes lock-1.s of a second lock.s, and a browser makes lock (1).s. */
    static String original(Item item) {
        return item.fileName().replaceFirst("(?i)(-\\d{1,3}| ?\\(\\d{1,3}\\))+(?=\\.[^.]*(\\.txt)?$)", "");
    }

    static boolean isCalled(Item item, String name) {
        return item.fileName().equalsIgnoreCase(name) || original(item).equalsIgnoreCase(name);
    }

    /** Which such copy a file is; 0 for the original. */
    static int copyNumber(Item item) {
        Matcher number = COPY_NUMBER.matcher(item.fileName());
        return number.find() ? Integer.parseInt(number.group(1)) : 0;
    }

    /** Students often hand in the teacher's starting point beside their own work. */
    static boolean isHandedOut(Item item) {
        return item.folder().matches("(?is)(.*/)?(starter|skeleton|template)[^/]*/");
    }

    /** The path that a name stands for, when the file at another path uses it. */
    static String resolve(String from, String name) {
        Deque<String> parts = new ArrayDeque<>(List.of(from.split("/", -1)));
        parts.removeLast();
        for (String part : name.split("[/\\\\]", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }
}
