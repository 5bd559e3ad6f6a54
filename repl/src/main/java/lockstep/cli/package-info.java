/**
 * The command line: options, commands and exit codes.
 * This is the only package that touches the host's streams, or exits.
 */
@NullMarked
package lockstep.cli;

import org.jspecify.annotations.NullMarked;
