package kinerig.kinematics;

import org.jspecify.annotations.Nullable;

/** A type's keys as they were read, not yet known to fit together. */
interface Design {
    /** The mechanism, or null after noting which key to change. It is called only when each key is good by itself. */
    @Nullable
    Mechanism build(Keys keys);
}
