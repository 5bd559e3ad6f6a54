package lockstep.kernel.text;

import java.util.List;
import lockstep.memory.GuestMemory;

/** A {@code struct tm} in a guest's memory. Its zone is UTC. */
public final class CalendarTime {
    static final int FIRST_YEAR = 1900;

    private static final int DAY_SECONDS = 24 * 60 * 60;
    private static final int DAYS_IN_400_YEARS = 146_097;
    private static final int THURSDAY = 4;
    private static final List<Integer> DAYS_BEFORE_MONTH =
            List.of(0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334);

    private static final int ZONE_OFFSET = 40;
    private static final int ZONE_NAME = 48;

    private final GuestMemory memory;
    private final long address;

    /** The members that are an {@code int}. */
    enum Field {
        SECOND(0),
        MINUTE(4),
        HOUR(8),
        DAY(12),
        /** From 0. */
        MONTH(16),
        /** From {@link #FIRST_YEAR}. */
        YEAR(20),
        /** Sunday is 0. */
        WEEKDAY(24),
        /** From 0. */
        DAY_OF_YEAR(28),
        SUMMER_TIME(32);

        private final int offset;

        Field(int offset) {
            this.offset = offset;
        }
    }

    public CalendarTime(GuestMemory memory, long address) {
        this.memory = memory;
        this.address = address;
    }

    /** Seconds since 1970. A field that is out of its range carries into the next. */
    public long time() {
        long months = (FIRST_YEAR + (long) get(Field.YEAR)) * 12 + get(Field.MONTH);
        long days = firstDayOf(Math.floorDiv(months, 12), Math.floorMod(months, 12)) + get(Field.DAY) - 1;
        return ((days * 24 + get(Field.HOUR)) * 60 + get(Field.MINUTE)) * 60 + get(Field.SECOND);
    }

    /** Makes it stand for a time, unless that is too far away. {@code zone} is the address of the zone's name. */
    public boolean set(long time, long zone) {
        long day = Math.floorDiv(time, DAY_SECONDS);
        long year = 1970 + Math.floorDiv(day * 400, DAYS_IN_400_YEARS) + 1;
        while (firstDayOf(year, 0) > day) {
            year--;
        }
        if ((int) (year - FIRST_YEAR) != year - FIRST_YEAR) {
            return false;
        }
        int month = 11;
        while (firstDayOf(year, month) > day) {
            month--;
        }
        int second = Math.floorMod(time, DAY_SECONDS);
        put(Field.SECOND, second % 60);
        put(Field.MINUTE, second / 60 % 60);
        put(Field.HOUR, second / 60 / 60);
        put(Field.DAY, day - firstDayOf(year, month) + 1);
        put(Field.MONTH, month);
        put(Field.YEAR, year - FIRST_YEAR);
        put(Field.WEEKDAY, Math.floorMod(day + THURSDAY, 7));
        put(Field.DAY_OF_YEAR, day - firstDayOf(year, 0));
        put(Field.SUMMER_TIME, 0);
        memory.write(address + ZONE_OFFSET, Long.BYTES, 0);
        memory.write(address + ZONE_NAME, Long.BYTES, zone);
        return true;
    }

    int get(Field field) {
        return (int) memory.read(address + field.offset, Integer.BYTES);
    }

    private void put(Field field, long value) {
        memory.write(address + field.offset, Integer.BYTES, value);
    }

    /** In days since the start of 1970, which was a Thursday. January is 0. */
    static long firstDayOf(long year, int month) {
        long leapDays = leapYearsUpTo(month < 2 ? year - 1 : year) - leapYearsUpTo(1969);
        return (year - 1970) * 365 + leapDays + DAYS_BEFORE_MONTH.get(month);
    }

    private static long leapYearsUpTo(long year) {
        return Math.floorDiv(year, 4) - Math.floorDiv(year, 100) + Math.floorDiv(year, 400);
    }
}
