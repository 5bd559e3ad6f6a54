/** Which row of Canvas's gradebook or Moodle's worksheet gets which mark. A row gets none unless that is certain. */
@NullMarked
package lockstep.gradebook;

import org.jspecify.annotations.NullMarked;
