package kinerig.rig;

import java.nio.file.Path;
import java.util.List;
import kinerig.support.Section;
import org.jspecify.annotations.Nullable;

/**
 * A rig file's {@code [source]} table. Reading one touches no file or device, since stored rig files are read long
 * after their ports have gone. Equal settings mean that a running source can be kept.
 */
public sealed interface SourceSettings
        permits LinesSettings, BridgeSettings, GpioSettings, SimulatedSettings, ReplaySettings {
    /** The {@code type} key, which is also InfluxDB's {@code source} tag. */
    String type();

    /** The homing to use when the file names none. */
    default Homing usualHoming() {
        return Homing.NONE;
    }

    /** Whether the source can drive a motor. */
    default boolean drives() {
        return false;
    }

    /** Whether the source can report an index pulse. */
    default boolean hasIndex() {
        return false;
    }

    /** Whether the follower is read from an analog input, which keeps its zero through a reset. */
    default boolean analogFollower() {
        return false;
    }

    /** Reads the table, or gives null after noting why its type is not known. Paths are relative to {@code folder}. */
    static @Nullable SourceSettings read(Section keys, Path folder, @Nullable Geometry geometry) {
        keys.require("type");
        return switch (keys.choice("type", List.of("serial", "gpio", "simulated", "replay"))
                .orElse("")) {
            case "serial" -> serial(keys);
            case "gpio" -> GpioSettings.read(keys);
            case "simulated" -> SimulatedSettings.read(keys, geometry);
            case "replay" -> ReplaySettings.read(keys, folder);
            default -> unknown(keys);
        };
    }

    private static @Nullable SourceSettings serial(Section keys) {
        if (!keys.has("protocol") && keys.keys().contains("columns")) {
            keys.problem("columns", "columns belongs to a sketch that prints numbers: add protocol = \"lines\"");
            return LinesSettings.read(keys);
        }
        return switch (keys.has("protocol")
                ? keys.choice("protocol", List.of("bridge", "lines")).orElse("")
                : "bridge") {
            case "bridge" -> BridgeSettings.read(keys);
            case "lines" -> LinesSettings.read(keys);
            default -> unknown(keys);
        };
    }

    private static @Nullable SourceSettings unknown(Section keys) {
        keys.unchecked();
        return null;
    }
}
