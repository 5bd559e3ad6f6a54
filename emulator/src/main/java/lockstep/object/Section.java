package lockstep.object;

import java.util.List;
import java.util.function.UnaryOperator;
import lockstep.bytecode.Width;
import lockstep.source.SourceException;
import lockstep.source.Span;

/**
 * A run of code or data that is placed as a whole.
 *
 * @param alignment a power of two
 * @param chunks its bytes; those that no chunk covers are zero
 * @param code in order of offset; empty unless the kind is {@link Kind#CODE}
 */
public record Section(Kind kind, int alignment, long size, List<Chunk> chunks, List<Patch> patches, List<Code> code) {
    /** Every instruction takes this many addresses, whatever its length on a real processor. */
    public static final int INSTRUCTION_BYTES = 4;

    /** The kinds, in the order of their addresses. */
    public enum Kind {
        CODE,
        READ_ONLY,
        DATA,
        ZEROED,
        /** Each thread gets a copy. */
        THREAD_LOCAL,
        /** Debugging information and notes, which take no addresses. */
        UNLOADED
    }

    /** The same, with each piece of code changed. */
    public Section withCode(UnaryOperator<Code> change) {
        return new Section(
                kind,
                alignment,
                size,
                chunks,
                patches,
                code.stream().map(change).toList());
    }

    /** Bytes at an offset. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    public record Chunk(long offset, byte[] bytes) {}

    /** Data that depends on addresses. */
    public record Patch(long offset, int bytes, Value value, Span source) {
        /** A number as little-endian bytes. It may be signed or unsigned, but must fit. */
        public static byte[] encode(long number, int bytes, Span source) {
            Width width = Width.unsigned(bytes * Byte.SIZE);
            if (!width.holds(number)) {
                throw new SourceException(source, number + " does not fit in " + width.bits() + " bits");
            }
            byte[] encoded = new byte[bytes];
            for (int i = 0; i < bytes; i++) {
                encoded[i] = (byte) (number >>> (i * Byte.SIZE));
            }
            return encoded;
        }
    }

    /**
     * What happens when execution reaches an offset.
     *
     * @param size how many bytes it covers
     * @param isInstruction false for what the assembler adds, to catch execution that runs into data or off the end
     */
    public record Code(
            long offset,
            long size,
            boolean isInstruction,
            Span source,
            Annotations annotations,
            List<RelocatableOp> ops) {}
}
