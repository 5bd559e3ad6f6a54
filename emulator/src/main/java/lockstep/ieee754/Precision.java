package lockstep.ieee754;

/** A binary format. A number is passed as its bits, with zeros above them. */
public enum Precision {
    SINGLE(8, 23),
    DOUBLE(11, 52);

    private final int fractionBits;
    private final int bias;
    private final long signBit;
    private final long infinity;

    Precision(int exponentBits, int fractionBits) {
        this.fractionBits = fractionBits;
        this.bias = (1 << (exponentBits - 1)) - 1;
        this.signBit = 1L << (exponentBits + fractionBits);
        this.infinity = signBit - (1L << fractionBits);
    }

    public static Precision ofBytes(long bytes) {
        return bytes == Float.BYTES ? SINGLE : DOUBLE;
    }

    public int bytes() {
        return this == SINGLE ? Float.BYTES : Double.BYTES;
    }

    public Precision other() {
        return this == SINGLE ? DOUBLE : SINGLE;
    }

    public int fractionBits() {
        return fractionBits;
    }

    /** The exponent of the smallest normal number. */
    public int leastExponent() {
        return 1 - bias;
    }

    public long signBit() {
        return signBit;
    }

    public long zero(boolean negative) {
        return negative ? signBit : 0;
    }

    public long infinity(boolean negative) {
        return zero(negative) | infinity;
    }

    /** The positive quiet NaN with no payload. */
    public long nan() {
        return infinity | quietBit();
    }

    public long quietBit() {
        return 1L << (fractionBits - 1);
    }

    public long magnitude(long bits) {
        return bits & (signBit - 1);
    }

    public long fraction(long bits) {
        return bits & ((1L << fractionBits) - 1);
    }

    /** The fraction, with the bit before the point. */
    public long significand(long bits) {
        return fraction(bits) | (isZero(bits) || isSubnormal(bits) ? 0 : 1L << fractionBits);
    }

    /** The power of two that the bit before the point stands for. */
    public int exponent(long bits) {
        return Math.max(1, (int) (magnitude(bits) >>> fractionBits)) - bias;
    }

    public boolean isNegative(long bits) {
        return (bits & signBit) != 0;
    }

    public boolean isZero(long bits) {
        return magnitude(bits) == 0;
    }

    public boolean isSubnormal(long bits) {
        return (bits & infinity) == 0 && !isZero(bits);
    }

    public boolean isInfinite(long bits) {
        return magnitude(bits) == infinity;
    }

    public boolean isNan(long bits) {
        return magnitude(bits) > infinity;
    }

    public boolean isSignalling(long bits) {
        return isNan(bits) && (bits & quietBit()) == 0;
    }

    /** The number, exactly. What a NaN's bits become is up to the host. */
    public double toDouble(long bits) {
        return this == SINGLE ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    /** The nearest number of this format; for any NaN, {@link #nan}. */
    public long fromDouble(double value) {
        return this == SINGLE
                ? Integer.toUnsignedLong(Float.floatToIntBits((float) value))
                : Double.doubleToLongBits(value);
    }
}
