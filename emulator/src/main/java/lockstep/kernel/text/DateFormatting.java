package lockstep.kernel.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.kernel.text.CalendarTime.Field;

/** The conversions of {@code strftime}, in the C locale. */
public final class DateFormatting {
    /** A conversion has GNU's flags, and then modifiers that mean nothing in this locale. */
    private static final Pattern CONVERSION = Pattern.compile("%([-_0^]*)[EO]?(.)", Pattern.DOTALL);

    private static final List<String> WEEKDAYS =
            List.of("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday");
    private static final List<String> MONTHS = List.of(
            "January February March April May June July August September October November December".split(" ", 0));

    private final CalendarTime date;
    private final String flags;

    private DateFormatting(CalendarTime date, String flags) {
        this.date = date;
        this.flags = flags;
    }

    public static String apply(String format, CalendarTime date) {
        return CONVERSION.matcher(format).replaceAll(found -> {
            String text = new DateFormatting(date, found.group(1)).convert(found);
            return Matcher.quoteReplacement(found.group(1).contains("^") ? text.toUpperCase(Locale.ROOT) : text);
        });
    }

    private String convert(MatchResult conversion) {
        return switch (conversion.group(2).charAt(0)) {
            case 'A' -> name(WEEKDAYS, Field.WEEKDAY);
            case 'a' -> shortened(name(WEEKDAYS, Field.WEEKDAY));
            case 'B' -> name(MONTHS, Field.MONTH);
            case 'b', 'h' -> shortened(name(MONTHS, Field.MONTH));
            case 'C' -> number(Math.floorDiv(year(), 100), 1, '0');
            case 'c' -> apply("%a %b %e %T %Y", date);
            case 'D', 'x' -> apply("%m/%d/%y", date);
            case 'd' -> number(date.get(Field.DAY), 2, '0');
            case 'e' -> number(date.get(Field.DAY), 2, ' ');
            case 'F' -> apply("%Y-%m-%d", date);
            case 'G' -> number(isoYear(), 1, '0');
            case 'g' -> number(Math.floorMod(isoYear(), 100), 2, '0');
            case 'H' -> number(date.get(Field.HOUR), 2, '0');
            case 'I' -> number(hourOnDial(), 2, '0');
            case 'j' -> number(date.get(Field.DAY_OF_YEAR) + 1L, 3, '0');
            case 'k' -> number(date.get(Field.HOUR), 2, ' ');
            case 'l' -> number(hourOnDial(), 2, ' ');
            case 'M' -> number(date.get(Field.MINUTE), 2, '0');
            case 'm' -> number(date.get(Field.MONTH) + 1L, 2, '0');
            case 'n' -> "\n";
            case 'P' -> date.get(Field.HOUR) < 12 ? "am" : "pm";
            case 'p' -> apply("%^P", date);
            case 'R' -> apply("%H:%M", date);
            case 'r' -> apply("%I:%M:%S %p", date);
            case 'S' -> number(date.get(Field.SECOND), 2, '0');
            case 's' -> Long.toString(date.time());
            case 'T', 'X' -> apply("%H:%M:%S", date);
            case 't' -> "\t";
            case 'U' -> number(week(date.get(Field.WEEKDAY)), 2, '0');
            case 'u' -> Integer.toString(daysSinceMonday() + 1);
            case 'V' -> number((thursday() - CalendarTime.firstDayOf(isoYear(), 0)) / 7 + 1, 2, '0');
            case 'W' -> number(week(daysSinceMonday()), 2, '0');
            case 'w' -> Integer.toString(date.get(Field.WEEKDAY));
            case 'Y' -> number(year(), 1, '0');
            case 'y' -> number(Math.floorMod(year(), 100), 2, '0');
            case 'Z' -> "GMT";
            case 'z' -> "+0000";
            case '%' -> "%";
            default -> conversion.group();
        };
    }

    private String name(List<String> names, Field field) {
        int index = date.get(field);
        return index >= 0 && index < names.size() ? names.get(index) : "?";
    }

    private static String shortened(String name) {
        return name.substring(0, Math.min(3, name.length()));
    }

    private String number(long value, int width, char usualPadding) {
        String digits = Long.toString(value);
        char padding = flags.contains("_") ? ' ' : flags.contains("0") ? '0' : usualPadding;
        return flags.contains("-")
                ? digits
                : String.valueOf(padding).repeat(Math.max(0, width - digits.length())) + digits;
    }

    private long year() {
        return CalendarTime.FIRST_YEAR + (long) date.get(Field.YEAR);
    }

    private int hourOnDial() {
        return Math.floorMod(date.get(Field.HOUR) - 1, 12) + 1;
    }

    private int daysSinceMonday() {
        return Math.floorMod(date.get(Field.WEEKDAY) - 1, 7);
    }

    /** The days before the year's first whole week are in week 0. */
    private int week(int daysIntoWeek) {
        return (date.get(Field.DAY_OF_YEAR) + 7 - daysIntoWeek) / 7;
    }

    /** For ISO, a week belongs to the year of its Thursday. */
    private long isoYear() {
        if (thursday() < CalendarTime.firstDayOf(year(), 0)) {
            return year() - 1;
        }
        return thursday() < CalendarTime.firstDayOf(year() + 1, 0) ? year() : year() + 1;
    }

    private long thursday() {
        return CalendarTime.firstDayOf(year(), 0) + date.get(Field.DAY_OF_YEAR) - daysSinceMonday() + 3;
    }
}
