/**
 * What must not happen. Each kind of violation is one {@link lockstep.check.property.Property},
 * listed in {@link lockstep.check.property.Properties}.
 */
@NullMarked
package lockstep.check.property;

import org.jspecify.annotations.NullMarked;
