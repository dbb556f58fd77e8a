package kinerig.rig;

import kinerig.support.Quantity;
import kinerig.support.Section;

/**
 * A rig file's {@code [limits]} table: where the trips are set.
 *
 * @param error the largest follower error, in radians or mm; infinite if there is no limit
 */
public record Limits(double error) {
    static Limits read(Section keys, Quantity follower) {
        return new Limits(follower.toCode(keys.positive("error", follower, Double.POSITIVE_INFINITY)));
    }
}
