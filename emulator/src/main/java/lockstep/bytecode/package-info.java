/**
 * The one bytecode that every spelling lowers to, and what each of its operations means.
 * Meanings are pure functions here, so that everything which executes bytecode shares them.
 */
@NullMarked
package lockstep.bytecode;

import org.jspecify.annotations.NullMarked;
