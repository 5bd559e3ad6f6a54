/** Binary floating point as IEEE 754 defines it, and the elementary functions. Every host gives the same bits. */
@NullMarked
package lockstep.ieee754;

import org.jspecify.annotations.NullMarked;
