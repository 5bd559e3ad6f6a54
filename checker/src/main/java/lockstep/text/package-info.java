/**
 * The parts that every report is made of: safe text, tables, numbers in words, and diagnostics.
 * It knows programs, and nothing of their results.
 */
@NullMarked
package lockstep.text;

import org.jspecify.annotations.NullMarked;
