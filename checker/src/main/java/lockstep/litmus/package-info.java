/**
 * Litmus tests in the X86_64 format of the herd tools: a few instructions for each thread, and a question
 * about how they end.
 * Each column is assembled as a file of its own, so any x86 instruction will do.
 */
@NullMarked
package lockstep.litmus;

import org.jspecify.annotations.NullMarked;
