package lockstep.bytecode;

/** The numbers of a core's control registers, which are RISC-V's, and the bits in them. */
public final class ControlRegisters {
    /** These three are a thread's, and lie in its register file. */
    public static final int FFLAGS = 1;

    public static final int FRM = 2;
    public static final int FCSR = 3;

    public static final int SSTATUS = 0x100;
    public static final int MSTATUS = 0x300;
    public static final int MISA = 0x301;
    public static final int MIE = 0x304;
    public static final int MTVEC = 0x305;
    public static final int MSCRATCH = 0x340;
    public static final int MEPC = 0x341;
    public static final int MCAUSE = 0x342;
    public static final int MTVAL = 0x343;
    public static final int MIP = 0x344;
    public static final int MCYCLE = 0xb00;
    public static final int CYCLE = 0xc00;
    public static final int TIME = 0xc01;
    public static final int INSTRET = 0xc02;
    public static final int MHARTID = 0xf14;

    /** In {@code sstatus} and {@code mstatus}: interrupts are on. They are the same switch. */
    public static final long SIE_BIT = 1 << 1;

    public static final long MIE_BIT = 1 << 3;

    /** In {@code mstatus}: interrupts were on before this one. */
    public static final long MPIE_BIT = 1 << 7;

    private ControlRegisters() {}

    /** Whether one is a counter, or says which interrupts are pending. */
    public static boolean followsTime(int number) {
        return number == CYCLE || number == MCYCLE || number == TIME || number == INSTRET || number == MIP;
    }
}
