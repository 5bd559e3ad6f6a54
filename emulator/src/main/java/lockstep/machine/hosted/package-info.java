/**
 * The built-in scheduler, which runs any number of threads on the cores.
 * It is the kernel's host in an ordinary run.
 */
@NullMarked
package lockstep.machine.hosted;

import org.jspecify.annotations.NullMarked;
