/** Where the threads, blocks and frames of one run came from, so that a report can name them as their source does. */
@NullMarked
package lockstep.provenance;

import org.jspecify.annotations.NullMarked;
