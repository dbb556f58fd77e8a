package kinerig.rig;

import java.nio.file.Path;
import kinerig.kinematics.Mechanism;
import org.jspecify.annotations.Nullable;

/**
 * One revision of one rig file.
 *
 * @param id the file's name without {@code .toml}
 * @param file where it was read from; for a stored revision it need not exist
 * @param text the whole file, from which {@link RigFile#parse} makes an equal rig
 * @param source null if the file has no {@code [source]}, which only the daemon needs
 * @param motor null if the rig is turned by hand
 */
public record Rig(
        String id,
        Path file,
        String text,
        String name,
        Geometry geometry,
        Sensor crank,
        Sensor follower,
        @Nullable SourceSettings source,
        Homing homing,
        @Nullable MotorSettings motor,
        Limits limits) {

    /** The mechanism that predictions use. */
    public Mechanism mechanism() {
        return geometry.inForce().mechanism();
    }

    /** The follower's unit as users see it: {@code deg} or {@code mm}. */
    public String unit() {
        return follower.quantity().unit();
    }

    /** The source's type, or {@code none}. */
    public String sourceType() {
        return source == null ? "none" : source.type();
    }
}
