/**
 * Turns programs and results into text and JSON.
 * It builds strings, and leaves the writing of them to the command line.
 */
@NullMarked
package lockstep.report;

import org.jspecify.annotations.NullMarked;
