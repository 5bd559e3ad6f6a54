/** The syntax tree, and the reader and parser that make it. No ANTLR type leaves this package. */
@NullMarked
package lockstep.syntax;

import org.jspecify.annotations.NullMarked;
