package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;
import java.util.StringJoiner;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Result;
import lockstep.kernel.text.FloatNumeral;
import lockstep.kernel.text.Formatting;
import lockstep.kernel.text.Getopt;
import lockstep.kernel.text.Input;
import lockstep.kernel.text.Numeral;
import lockstep.kernel.text.Scanning;
import lockstep.kernel.text.VariadicArguments;
import lockstep.memory.ThreadBlock;
import lockstep.source.ByteStrings;

/** The services on text: standard input and output, formatting and parsing. Each byte costs a cycle. */
final class Streams {
    private static final int STANDARD_INPUT = 0;

    private static final int STANDARD_ERROR = 2;
    private static final int PIECE = 1 << 16;
    private static final int MOST_VECTORS = 1024;
    private static final int LONGEST_PATH = 4096;

    private long position;
    private String pushedBack = "";
    private boolean ended;

    /** A bit for each descriptor. */
    private int closed;

    private String programName = "";

    Streams() {}

    Streams(Streams original) {
        position = original.position;
        pushedBack = original.pushedBack;
        ended = original.ended;
        closed = original.closed;
        programName = original.programName;
    }

    void describe(LongArrayList out) {
        out.add(position, closed << 1 | (ended ? 1 : 0), pushedBack.length());
        for (int i = 0; i < pushedBack.length(); i++) {
            out.add(pushedBack.charAt(i));
        }
    }

    Input input(Request request) {
        return new StandardInput(request.host.console());
    }

    boolean inputEnded() {
        return ended;
    }

    long forgetInputEnded() {
        ended = false;
        return 0;
    }

    static boolean isStandard(int descriptor) {
        return descriptor >= STANDARD_INPUT && descriptor <= STANDARD_ERROR;
    }

    int closed() {
        return closed;
    }

    /** Takes the index of the argument that is the file's name. */
    static long open(Request request, int index) {
        request.require(request.argument(index), 1, false);
        String name = ByteStrings.decode(request.memory.readString(request.argument(index), LONGEST_PATH));
        request.host.warn("a guest has no files, so this fails with ENOENT for '" + name.replaceAll("\\p{Cntrl}", "?")
                + "'; use standard input and output");
        return Errno.NO_SUCH_FILE;
    }

    long close(Request request) {
        if (!isOpen(request.intArgument(0))) {
            return Errno.BAD_DESCRIPTOR;
        }
        if (request.isConfined()) {
            return Errno.NOT_PERMITTED;
        }
        closed |= 1 << request.intArgument(0);
        return 0;
    }

    /** The standard descriptors are like pipes. */
    long seek(Request request) {
        return isOpen(request.intArgument(0)) ? Errno.CANNOT_SEEK : Errno.BAD_DESCRIPTOR;
    }

    void nameProgram(String name) {
        programName = ByteStrings.encode(name);
    }

    /** Writes the line of {@code warn}. It takes a format, its arguments and a reason; either text may be null. */
    long complain(Request request) {
        StringJoiner line = new StringJoiner(": ", programName + ": ", "\n");
        if (request.argument(0) != 0) {
            line.add(formatted(request, 0, 1));
        }
        if (request.argument(2) != 0) {
            line.add(request.stringArgument(2));
        }
        return isOpen(STANDARD_ERROR) ? send(request, true, line.toString()) : Errno.BAD_DESCRIPTOR;
    }

    long nextOption(Request request) {
        Getopt getopt = new Getopt(request.memory, request.argument(5), request.intArgument(0), request.argument(1));
        int option = getopt.next(request.stringArgument(2), request.argument(3), request.argument(4));
        getopt.complaint().filter(any -> isOpen(STANDARD_ERROR)).ifPresent(text -> send(request, true, text));
        return option;
    }

    long unread(int value) {
        pushedBack = (char) (value & 0xff) + pushedBack;
        ended = false;
        return 0;
    }

    /** Fills the buffer, but stops after a line if the next has not been typed yet. */
    long read(Request request) {
        if (request.intArgument(0) != STANDARD_INPUT || !isOpen(STANDARD_INPUT)) {
            return Errno.BAD_DESCRIPTOR;
        }
        Console console = request.host.console();
        Input input = new StandardInput(console);
        long count = 0;
        while (Long.compareUnsigned(count, request.argument(2)) < 0 && input.peek() != Input.END) {
            long address = request.argument(1) + count;
            if (request.usable(address, 1, true) == 0) {
                return count == 0 ? Errno.BAD_ADDRESS : count;
            }
            int next = input.take();
            request.memory.write(address, 1, next);
            count++;
            if (next == '\n' && pushedBack.isEmpty() && !console.hasInputAt(position)) {
                break;
            }
        }
        request.host.charge(count);
        return count;
    }

    long scan(Request request) {
        Input input = request.argument(0) == 0
                ? new StandardInput(request.host.console())
                : Input.of(request.memory, request.argument(0));
        Scanning scanning = new Scanning(
                input, new VariadicArguments(request.memory, request.argument(2), request), request.memory);
        int result = scanning.scan(request.stringArgument(1));
        request.host.charge(input.taken());
        return result;
    }

    long write(Request request) {
        return write(request, request.argument(1), request.argument(2));
    }

    long writeGathered(Request request) {
        int count = request.intArgument(2);
        if (!isOutput(request) || count < 0 || count > MOST_VECTORS) {
            return isOutput(request) ? Errno.INVALID : Errno.BAD_DESCRIPTOR;
        }
        long vectorBytes = 2L * request.convention.wordBytes();
        request.require(request.argument(1), count * vectorBytes, false);
        long total = 0;
        for (long i = 0; i < count; i++) {
            long vector = request.argument(1) + i * vectorBytes;
            long length = request.readField(vector, 1);
            long written = write(request, request.readField(vector, 0), length);
            if (written < 0) {
                return total == 0 ? written : total;
            }
            total += written;
            if (written < length) {
                break;
            }
        }
        return total;
    }

    long print(Request request) {
        return isOutput(request) ? send(request, formatted(request, 1, 2)) : Errno.BAD_DESCRIPTOR;
    }

    static long format(Request request) {
        String text = formatted(request, 2, 3);
        long capacity = request.argument(1);
        if (capacity != 0) {
            int kept = capacity < 0 ? text.length() : (int) Math.min(text.length(), capacity - 1);
            request.memory.writeBytes(request.argument(0), text.substring(0, kept) + '\0');
        }
        request.host.charge(text.length());
        return text.length();
    }

    /** The message of a failed assertion. */
    static String message(Request request) {
        return ByteStrings.decode(formatted(request, 0, 1));
    }

    static long parseInteger(Request request) {
        long text = request.argument(0);
        int base = request.intArgument(2);
        if (base < 0 || base == 1 || base > Character.MAX_RADIX) {
            setErrno(request, Errno.INVALID);
            return 0;
        }
        Input input = Input.of(request.memory, text);
        input.skipSpace();
        Numeral numeral = Numeral.read(input, base, Integer.MAX_VALUE, request.argument(3) != 0);
        finishParsing(request, input, numeral.end(), numeral.overflowed());
        return numeral.value();
    }

    static long parseFloat(Request request) {
        Input input = Input.of(request.memory, request.argument(0));
        input.skipSpace();
        FloatNumeral numeral =
                FloatNumeral.read(input, Integer.MAX_VALUE, Precision.ofBytes(request.argument(2)), request.rounding());
        finishParsing(request, input, numeral.end(), numeral.value().signals(Result.OVERFLOW | Result.UNDERFLOW));
        return numeral.value().bits();
    }

    private static void finishParsing(Request request, Input input, long end, boolean isOutOfRange) {
        if (isOutOfRange) {
            setErrno(request, Errno.OUT_OF_RANGE);
        }
        if (request.argument(1) != 0) {
            request.memory.write(request.argument(1), Long.BYTES, request.argument(0) + end);
        }
        request.host.charge(input.taken());
    }

    /** As on Linux, what comes before a bad address is still written. */
    private long write(Request request, long address, long count) {
        if (!isOutput(request) || count < 0) {
            return isOutput(request) ? Errno.INVALID : Errno.BAD_DESCRIPTOR;
        }
        long usable = request.usable(address, count, false);
        for (long done = 0; done < usable; ) {
            done += send(request, request.memory.readBytes(address + done, Math.min(PIECE, usable - done)));
        }
        return usable == 0 && count > 0 ? Errno.BAD_ADDRESS : usable;
    }

    private boolean isOutput(Request request) {
        return request.intArgument(0) != STANDARD_INPUT && isOpen(request.intArgument(0));
    }

    private boolean isOpen(int descriptor) {
        return isStandard(descriptor) && (closed >> descriptor & 1) == 0;
    }

    private static long send(Request request, String bytes) {
        return send(request, request.intArgument(0) == STANDARD_ERROR, bytes);
    }

    static long send(Request request, boolean toStandardError, String bytes) {
        request.host.console().write(toStandardError, bytes);
        request.host.charge(bytes.length());
        return bytes.length();
    }

    private static String formatted(Request request, int format, int list) {
        VariadicArguments arguments = new VariadicArguments(request.memory, request.argument(list), request);
        return new Formatting(arguments, request.memory).format(request.stringArgument(format));
    }

    static void setErrno(Request request, long error) {
        request.memory.write(request.threadBlock() + ThreadBlock.ERRNO, Integer.BYTES, -error);
    }

    private final class StandardInput extends Input {
        private final Console console;

        StandardInput(Console console) {
            this.console = console;
        }

        @Override
        public int peek() {
            if (!isOpen(STANDARD_INPUT)) {
                return END;
            }
            int next = pushedBack.isEmpty() ? console.inputAt(position) : pushedBack.charAt(0);
            ended |= next == Console.END;
            return next == Console.END ? END : next;
        }

        @Override
        protected void advance() {
            if (pushedBack.isEmpty()) {
                position++;
            } else {
                pushedBack = pushedBack.substring(1);
            }
        }
    }
}
