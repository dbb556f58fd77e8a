package kinerig.rig;

import kinerig.support.Quantity;
import kinerig.support.Section;

/**
 * A rig file's {@code [motor]} table.
 *
 * @param maxRpm the highest set speed that is accepted
 * @param freeRpm the crank's speed at full drive with no load
 * @param reversed whether a positive drive turns the crank clockwise
 */
public record MotorSettings(double maxRpm, double freeRpm, boolean reversed) {
    static MotorSettings read(Section keys) {
        double maxRpm = keys.positive("max_rpm", Quantity.NUMBER, 120);
        return new MotorSettings(
                maxRpm, keys.positive("free_rpm", Quantity.NUMBER, 1.5 * maxRpm), keys.flag("reversed", false));
    }
}
