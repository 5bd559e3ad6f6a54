/**
 * Private L1 caches kept coherent by MESI, over a shared L2.
 * They hold tags and states and decide how long an access takes; the data itself stays in memory.
 */
@NullMarked
package lockstep.cache;

import org.jspecify.annotations.NullMarked;
