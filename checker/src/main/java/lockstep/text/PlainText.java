package lockstep.text;

import lockstep.link.Instruction;

/** Makes users' text safe to put on a terminal, and lines it up. */
public final class PlainText {
    private PlainText() {}

    /** The text, with each control character but the tab replaced. */
    public static String visible(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int i = 0; i < safe.length(); i++) {
            if (Character.isISOControl(safe.charAt(i)) && safe.charAt(i) != '\t') {
                safe.setCharAt(i, '?');
            }
        }
        return safe.toString();
    }

    /** An instruction as it was written, with its spacing evened out. */
    public static String source(Instruction instruction) {
        return visible(instruction.source().text()).replaceAll("\\s+", " ");
    }

    /** Where an instruction was written. */
    public static String position(Instruction instruction) {
        return visible(instruction.source().line().position());
    }

    public static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    public static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** A count with its thousands parted by commas. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
