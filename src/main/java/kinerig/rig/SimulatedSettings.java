package kinerig.rig;

import kinerig.support.Section;
import org.jspecify.annotations.Nullable;

/** A rig that exists only in the computer. */
public record SimulatedSettings(int seed) implements SourceSettings {
    @Override
    public String type() {
        return "simulated";
    }

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public boolean hasIndex() {
        return true;
    }

    static SimulatedSettings read(Section keys, @Nullable Geometry geometry) {
        return new SimulatedSettings(keys.whole("seed", 0, Integer.MAX_VALUE, 1));
    }
}
