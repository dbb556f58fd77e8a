package kinerig.rig;

import kinerig.support.Quantity;
import kinerig.support.Section;

/**
 * A rig file's {@code [limits]} table: where the trips are set.
 *
 * @param error the largest follower error, in radians or mm; infinite if there is no limit
 * @param overspeed the speed that trips, as a multiple of the motor's {@code max_rpm}
 * @param stall the seconds for which a driven crank may stand still
 * @param stale the seconds for which a driven rig may send no readings
 * @param marginRad how far a move keeps from the ends of the range of a crank that cannot turn fully
 */
public record Limits(double error, double overspeed, double stall, double stale, double marginRad) {
    static Limits read(Section keys, Quantity follower) {
        return new Limits(
                follower.toCode(keys.positive("error", follower, Double.POSITIVE_INFINITY)),
                keys.between("overspeed", Quantity.NUMBER, 1.05, 3, 1.25),
                keys.between("stall", Quantity.TIME, 0.1, 10, 1),
                keys.between("stale", Quantity.TIME, 0.02, 2, 0.2),
                Math.toRadians(keys.between("margin", Quantity.ANGLE, 1, 45, 5)));
    }
}
