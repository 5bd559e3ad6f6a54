/**
 * The RISC-V spelling: RV64IMA and RV32IMA, with the pseudo-instructions of GNU as and RARS.
 * A pseudo-instruction is one instruction here, however many a real assembler would make of it.
 */
@NullMarked
package lockstep.isa.riscv;

import org.jspecify.annotations.NullMarked;
