package lockstep.source;

/** Keeps a quotation of users' text to a readable length. */
public final class Excerpts {
    private Excerpts() {}

    /** The text; or if it is longer than so many characters, its start and an ellipsis. */
    public static String of(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        boolean splitsPair = Character.isLowSurrogate(text.charAt(longest));
        return text.substring(0, splitsPair ? longest - 1 : longest) + "...";
    }
}
