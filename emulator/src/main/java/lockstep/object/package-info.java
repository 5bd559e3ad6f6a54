/**
 * One assembled file, before it has addresses: sections, symbols, bytecode, and what the linker must fill in.
 * The library is stored in this form.
 */
@NullMarked
package lockstep.object;

import org.jspecify.annotations.NullMarked;
