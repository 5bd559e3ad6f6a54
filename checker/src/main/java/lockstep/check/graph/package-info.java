/**
 * The states that a search has visited and the moves between them, as numbers.
 * What holds of whole executions is read from here: routes, cycles and outputs.
 */
@NullMarked
package lockstep.check.graph;

import org.jspecify.annotations.NullMarked;
