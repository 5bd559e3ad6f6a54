/**
 * What every instruction set has in common: declarations, and the emitter that meanings are written with.
 * Each spelling has a package below this one.
 */
@NullMarked
package lockstep.isa;

import org.jspecify.annotations.NullMarked;
