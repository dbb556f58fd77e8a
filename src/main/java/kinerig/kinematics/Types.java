package kinerig.kinematics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Every type of mechanism, by its name in a rig file. A new type needs a line here and in no other package. */
final class Types {
    private static final Map<String, Function<Keys, Design>> READERS = new LinkedHashMap<>();

    static {
        READERS.put("four-bar", FourBar::read);
        READERS.put("slider-crank", SliderCrank::read);
        READERS.put("hooke-joint", HookeJoint::read);
    }

    private Types() {}

    static List<String> names() {
        return List.copyOf(READERS.keySet());
    }

    static Design read(String type, Keys keys) {
        return Objects.requireNonNull(READERS.get(type)).apply(keys);
    }
}
