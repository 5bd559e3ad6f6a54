/** What compilers write for debuggers: the lines of C that instructions come from, and the names of variables. */
@NullMarked
package lockstep.assembler.debug;

import org.jspecify.annotations.NullMarked;
