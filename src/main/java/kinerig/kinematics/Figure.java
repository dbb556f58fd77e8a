package kinerig.kinematics;

/**
 * One design figure, in the users' units.
 *
 * @param key its name in JSON, such as {@code time_ratio}
 * @param label its name for people, indented if it belongs to a figure before it
 * @param value a number, text, boolean, or a list of these
 * @param unit {@code deg}, {@code mm} and so on, or empty
 */
public record Figure(String key, String label, Object value, String unit) {}
