package kinerig.kinematics;

import java.util.List;
import java.util.Map;

/**
 * A mechanism together with the keys that it was built from, so that it can be built again with some of them changed.
 *
 * @param keys as in a rig file's {@code [mechanism]} table
 * @param dimensions every length and angle, including those left at their defaults
 * @param assemblyChoices the keys that choose an assembly, each with its possible values, the one in force first
 */
public record Blueprint(
        String type,
        Map<String, ?> keys,
        Mechanism mechanism,
        List<Dimension> dimensions,
        Map<String, List<String>> assemblyChoices) {

    /**
     * Builds the mechanism that the keys describe, in the users' units.
     *
     * @throws GeometryException with everything that is wrong with them
     */
    public static Blueprint of(Map<String, ?> keys) {
        throw new GeometryException(List.of());
    }

    /**
     * The same with some keys changed, each named by its dotted path with list items numbered from 1.
     *
     * @throws GeometryException if that describes no mechanism
     */
    public Blueprint with(Map<String, ?> changes) {
        throw new GeometryException(List.of());
    }
}
