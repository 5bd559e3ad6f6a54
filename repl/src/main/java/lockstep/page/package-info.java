/** Pages of HTML that open from disk. Their templates, styles and scripts are resources beside these classes. */
@NullMarked
package lockstep.page;

import org.jspecify.annotations.NullMarked;
