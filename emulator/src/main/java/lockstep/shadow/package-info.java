/** What a sanitizer remembers beside the registers and the memory of a program. No guest can reach it. */
@NullMarked
package lockstep.shadow;

import org.jspecify.annotations.NullMarked;
