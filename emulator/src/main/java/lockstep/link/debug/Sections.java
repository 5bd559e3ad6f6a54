package lockstep.link.debug;

import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The bytes of a file's debug sections, and cursors that read them. */
final class Sections {
    /** Sound data has each byte read a few times. This bounds what data that refers to itself can cost. */
    private static final int READS_OF_EACH_BYTE = 32;

    private final Map<String, byte[]> bytes;
    private long readsLeft;

    Sections(Map<String, byte[]> bytes) {
        this.bytes = bytes;
        for (byte[] section : bytes.values()) {
            readsLeft += (long) READS_OF_EACH_BYTE * section.length;
        }
    }

    Cursor at(String section, long offset) {
        byte[] all = bytes.getOrDefault(section, new byte[0]);
        return new Cursor(all, offset, all.length);
    }

    /** A position in a stretch of a section. Reading outside it is malformed. */
    final class Cursor {
        private final byte[] section;
        private final long end;
        private long position;

        private Cursor(byte[] section, long position, long end) {
            this.section = section;
            this.position = position;
            this.end = end;
        }

        long position() {
            return position;
        }

        boolean hasMore() {
            return position < end;
        }

        Cursor copy() {
            return new Cursor(section, position, end);
        }

        /** Passes over some bytes, and gives a cursor for those alone. */
        Cursor take(long count) {
            if (count < 0 || count > end - position) {
                throw new MalformedException();
            }
            position += count;
            return new Cursor(section, position - count, position);
        }

        int next() {
            if (position < 0 || position >= end || --readsLeft < 0) {
                throw new MalformedException();
            }
            return section[(int) position++] & 0xff;
        }

        long fixed(int size) {
            long value = 0;
            for (int i = 0; i < size; i++) {
                value |= (long) next() << (Byte.SIZE * i);
            }
            return value;
        }

        long unsigned() {
            return variableLength(false);
        }

        long signed() {
            return variableLength(true);
        }

        String text() {
            int start = (int) position;
            int length = 0;
            while (next() != 0) {
                length++;
            }
            return new String(section, start, length, StandardCharsets.UTF_8);
        }

        private long variableLength(boolean isSigned) {
            long value = 0;
            int shift = 0;
            int last;
            do {
                last = next();
                value |= (long) (last & 0x7f) << shift;
                shift += 7;
            } while (last >= 0x80);
            return isSigned && last >= 0x40 && shift < Long.SIZE ? value | (-1L << shift) : value;
        }
    }
}
