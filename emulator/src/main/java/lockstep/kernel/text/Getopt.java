package lockstep.kernel.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.memory.GuestMemory;
import org.jspecify.annotations.Nullable;

/** One call of {@code getopt} or {@code getopt_long}, with glibc's results. Between calls, the guest holds it all. */
public final class Getopt {
    // The library's record: the addresses of the four public variables, and then what is private.
    private static final int OPTIND = 0;
    private static final int OPTERR = 8;
    private static final int OPTOPT = 16;
    private static final int OPTARG = 24;
    private static final int CURSOR = 32;
    private static final int OPERANDS_START = 40;
    private static final int OPERANDS_END = 44;
    private static final int ORDER = 48;
    private static final int CULPRIT = 52;
    private static final int VARIANT = 56;

    private static final int LONG_ONLY = 1;
    private static final int POSIX = 2;

    // What becomes of an operand. The first two are also how a specification asks for that.
    private static final int STOPS = '+';
    private static final int IS_RETURNED = '-';
    private static final int MOVES_TO_THE_END = 1;

    private static final int OPTION_BYTES = 32;
    private static final int NO_ARGUMENT = 0;
    private static final int REQUIRED_ARGUMENT = 1;

    private static final int END = -1;
    private static final int OPERAND = 1;
    private static final int ERROR = '?';

    private final GuestMemory memory;
    private final long record;
    private final int count;
    private final long words;
    private final int variant;

    private String letters = "";
    private int index;
    private int order;

    /** The next letter in a group of options such as {@code -abc}, or 0. */
    private long cursor;

    /** The operands that have been passed over lie together, between these two indexes. */
    private int operandsStart;

    private int operandsEnd;
    private int culprit;
    private long argument;
    private @Nullable String complaint;

    /** C's {@code struct option}. */
    private record LongOption(int index, String name, int takes, long flag, int value) {
        boolean actsLike(LongOption other) {
            return takes == other.takes && flag == other.flag && value == other.value;
        }
    }

    /** Takes the library's record, and {@code argc} and {@code argv}. */
    public Getopt(GuestMemory memory, long record, int count, long words) {
        this.memory = memory;
        this.record = record;
        this.count = count;
        this.words = words;
        this.variant = integer(record + VARIANT);
        this.index = integer(pointer(record + OPTIND));
        this.order = integer(record + ORDER);
        this.cursor = pointer(record + CURSOR);
        this.operandsStart = integer(record + OPERANDS_START);
        this.operandsEnd = integer(record + OPERANDS_END);
        this.culprit = integer(record + CULPRIT);
    }

    /** What the call returns. {@code table} is that of the long options, or 0. */
    public int next(String specification, long table, long indexOut) {
        if (count < 1) {
            return END;
        }
        boolean namesOrder = specification.startsWith("+") || specification.startsWith("-");
        letters = specification.substring(namesOrder ? 1 : 0);
        if (index == 0 || order == 0) {
            restart(namesOrder ? specification.charAt(0) : variant == POSIX ? STOPS : MOVES_TO_THE_END);
        }
        int result = cursor != 0 && memory.read(cursor, 1) != 0 ? shortOption() : nextWord(table, indexOut);
        save();
        return result;
    }

    /** The line for standard error, if there is one. */
    public Optional<String> complaint() {
        return Optional.ofNullable(complaint);
    }

    private void restart(int chosenOrder) {
        index = index == 0 ? 1 : index;
        order = chosenOrder;
        cursor = 0;
        operandsStart = index;
        operandsEnd = index;
    }

    private int nextWord(long table, long indexOut) {
        if (!advanceToWord()) {
            index = operandsStart == operandsEnd ? index : operandsStart;
            return END;
        }
        String word = text(word(index));
        if (isOperand(word)) {
            argument = order == IS_RETURNED ? word(index++) : 0;
            return order == IS_RETURNED ? OPERAND : END;
        }
        boolean isLong = word.startsWith("--");
        boolean mayBeShort = !isLong && letters.indexOf(word.charAt(1)) >= 0;
        if (table != 0 && (isLong || (variant == LONG_ONLY && (word.length() > 2 || !mayBeShort)))) {
            String dashes = isLong ? "--" : "-";
            List<LongOption> matches =
                    matching(table, word.substring(dashes.length()).split("=", -1)[0]);
            if (!matches.isEmpty() || !mayBeShort) {
                return longOption(matches, dashes, indexOut);
            }
        }
        cursor = word(index) + 1;
        return shortOption();
    }

    /** Passes over operands, if they are to move, and over {@code --}. Returns whether a word is left. */
    private boolean advanceToWord() {
        // The program may have moved optind back.
        operandsStart = Math.min(operandsStart, index);
        operandsEnd = Math.min(operandsEnd, index);
        if (order == MOVES_TO_THE_END) {
            moveOperandsUp();
            while (index < count && isOperand(text(word(index)))) {
                index++;
            }
            operandsEnd = index;
        }
        if (index < count && text(word(index)).equals("--")) {
            index++;
            moveOperandsUp();
            operandsEnd = count;
            index = count;
        }
        return index < count;
    }

    /** Puts the options that have been read since the operands before them. */
    private void moveOperandsUp() {
        int passed = index - operandsEnd;
        if (operandsStart != operandsEnd && passed > 0) {
            List<Long> moved = new ArrayList<>();
            for (int i = operandsStart; i < index; i++) {
                moved.add(word(i));
            }
            Collections.rotate(moved, passed);
            for (int i = 0; i < moved.size(); i++) {
                memory.write(words + (long) (operandsStart + i) * Long.BYTES, Long.BYTES, moved.get(i));
            }
        }
        operandsStart += passed;
        operandsEnd = index;
    }

    private int shortOption() {
        char letter = (char) memory.read(cursor++, 1);
        boolean endsWord = memory.read(cursor, 1) == 0;
        index += endsWord ? 1 : 0;
        int at = letter == ':' || letter == ';' ? -1 : letters.indexOf(letter);
        if (at < 0) {
            return fail("invalid option -- '" + letter + "'", (byte) letter);
        }
        if (letters.startsWith(":", at + 1)) {
            long rest = cursor;
            cursor = 0;
            if (!endsWord) {
                argument = rest;
                index++;
            } else if (!letters.startsWith("::", at + 1) && !takeArgument()) {
                return lack("option requires an argument -- '" + letter + "'", (byte) letter);
            }
        }
        return (byte) letter;
    }

    private int longOption(List<LongOption> matches, String dashes, long indexOut) {
        long start = word(index++);
        String word = text(start);
        cursor = 0;
        if (matches.isEmpty()) {
            return fail("unrecognized option '" + word + "'", 0);
        }
        if (matches.size() > 1) {
            String names = matches.stream()
                    .map(each -> " '" + dashes + each.name + "'")
                    .collect(Collectors.joining());
            return fail("option '" + word + "' is ambiguous; possibilities:" + names, 0);
        }
        LongOption option = matches.get(0);
        String title = "option '" + dashes + option.name + "'";
        if (word.contains("=")) {
            if (option.takes == NO_ARGUMENT) {
                return fail(title + " doesn't allow an argument", option.value);
            }
            argument = start + word.indexOf('=') + 1;
        } else if (option.takes == REQUIRED_ARGUMENT && !takeArgument()) {
            return lack(title + " requires an argument", option.value);
        }
        if (indexOut != 0) {
            memory.write(indexOut, Integer.BYTES, option.index);
        }
        if (option.flag != 0) {
            memory.write(option.flag, Integer.BYTES, option.value);
        }
        return option.flag == 0 ? option.value : 0;
    }

    /** The option with a name; or else those that start so, without mere synonyms of the first. */
    private List<LongOption> matching(long table, String name) {
        List<LongOption> matches = new ArrayList<>();
        for (int i = 0; pointer(table + (long) i * OPTION_BYTES) != 0; i++) {
            LongOption option = optionAt(table + (long) i * OPTION_BYTES, i);
            if (option.name.equals(name)) {
                return List.of(option);
            }
            boolean isSynonym = !matches.isEmpty() && variant != LONG_ONLY && option.actsLike(matches.get(0));
            if (option.name.startsWith(name) && !isSynonym) {
                matches.add(option);
            }
        }
        return matches;
    }

    private LongOption optionAt(long entry, int place) {
        return new LongOption(
                place,
                text(pointer(entry)),
                integer(entry + Long.BYTES),
                pointer(entry + 2 * Long.BYTES),
                integer(entry + 3 * Long.BYTES));
    }

    private boolean takeArgument() {
        if (index >= count) {
            return false;
        }
        argument = word(index++);
        return true;
    }

    /** A specification that starts with a colon asks for no messages, and for that in place of a missing argument. */
    private int lack(String message, int option) {
        fail(message, option);
        return letters.startsWith(":") ? ':' : ERROR;
    }

    private int fail(String message, int option) {
        culprit = option;
        if (!letters.startsWith(":") && integer(pointer(record + OPTERR)) != 0) {
            complaint = text(word(0)) + ": " + message + "\n";
        }
        return ERROR;
    }

    private void save() {
        memory.write(pointer(record + OPTIND), Integer.BYTES, index);
        memory.write(pointer(record + OPTOPT), Integer.BYTES, culprit);
        memory.write(pointer(record + OPTARG), Long.BYTES, argument);
        memory.write(record + CURSOR, Long.BYTES, cursor);
        memory.write(record + OPERANDS_START, Integer.BYTES, operandsStart);
        memory.write(record + OPERANDS_END, Integer.BYTES, operandsEnd);
        memory.write(record + ORDER, Integer.BYTES, order);
        memory.write(record + CULPRIT, Integer.BYTES, culprit);
    }

    private static boolean isOperand(String word) {
        return !word.startsWith("-") || word.length() == 1;
    }

    private long word(int place) {
        return pointer(words + (long) place * Long.BYTES);
    }

    private String text(long address) {
        return memory.readString(address, Long.MAX_VALUE);
    }

    private long pointer(long address) {
        return memory.read(address, Long.BYTES);
    }

    private int integer(long address) {
        return (int) memory.read(address, Integer.BYTES);
    }
}
