package kinerig.kinematics;

import kinerig.support.Quantity;

/**
 * A length or angle of a mechanism that can be measured, typed in or fitted.
 *
 * @param key its dotted path within {@code [mechanism]}
 * @param value in the users' unit
 * @param signed whether zero and negative values make sense, as for an offset
 */
public record Dimension(String key, Quantity quantity, double value, boolean signed) {}
