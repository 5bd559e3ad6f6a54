/**
 * The command line: a class for each command, and the exit codes.
 * This is the only package that takes the process's streams, or exits.
 */
@NullMarked
package lockstep.cli;

import org.jspecify.annotations.NullMarked;
