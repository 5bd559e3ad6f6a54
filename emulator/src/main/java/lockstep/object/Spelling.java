package lockstep.object;

import java.util.Locale;

/** The ways in which a file can be written. All lower to the same bytecode. */
public enum Spelling {
    X86,
    RV64,
    RV32,
    /** The dialect of {@code x86.py}, from the homework of the book Operating Systems: Three Easy Pieces. */
    OSTEP,

    /** x86 with 32-bit registers, addresses and stack slots. */
    I386;

    public boolean isX86() {
        return this == X86 || this == I386;
    }

    /** The size of an address, and of a slot of the stack. */
    public int wordBytes() {
        return this == RV32 || this == I386 ? Integer.BYTES : Long.BYTES;
    }

    public boolean isRiscV() {
        return this == RV64 || this == RV32;
    }

    /** Its name after {@code .arch} and {@code --arch}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
