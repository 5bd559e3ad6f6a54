package lockstep.source;

/** Makes a noun agree with its number. */
public final class Plurals {
    private Plurals() {}

    /** As in "1 byte" and "2 bytes". */
    public static String count(long number, String thing) {
        return number + " " + noun(number, thing);
    }

    /** The noun alone, whose plural must be regular, as "threads" and "entries" are. */
    public static String noun(long number, String thing) {
        return Math.abs(number) == 1
                ? thing
                : thing.replaceFirst("(?<=[^aeiou])y$", "ie") + (thing.endsWith("ss") ? "es" : "s");
    }
}
