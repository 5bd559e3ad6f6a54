package lockstep.litmus;

import lockstep.bytecode.Width;

/** How the bits of a register, a variable or an array's element are read as a number. */
record Type(int bytes, boolean isSigned) {
    static final Type INT = new Type(Integer.BYTES, true);
    static final Type LONG = new Type(Long.BYTES, true);

    /** The number that a location of this type shows, if it is given these bits. */
    Value.Numeral numeral(long bits) {
        long unsigned = bits & (-1L >>> (Long.SIZE - bytes * Byte.SIZE));
        return new Value.Numeral(isSigned ? Width.signExtend(bits, bytes) : unsigned, isSigned);
    }
}
