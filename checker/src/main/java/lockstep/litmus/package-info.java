/**
 * Litmus tests in the X86_64 and RISCV formats of the herd tools: a few instructions for each thread, and a question
 * about how they end. Each column is assembled as a file of its own, so any instruction will do.
 */
@NullMarked
package lockstep.litmus;

import org.jspecify.annotations.NullMarked;
