package kinerig.kinematics;

import java.util.List;
import kinerig.support.Problem;
import org.jspecify.annotations.Nullable;

/** A type that is a crank followed by dyads. It lays them out; {@link Planar} does the rest. */
interface PlanarDesign extends Design {
    /** Adds the joints and their drawing, and says what the follower is. */
    Output lay(Layout layout);

    List<String> equation();

    /** What a course calls it. */
    String kind();

    /** Whether the angles at its dyads say how well it passes force on. */
    default boolean hasTransmissionAngle() {
        return true;
    }

    /**
     * Whether the theory stays in the stated assembly at a change point, and does not carry straight on into the other.
     * It is for a slider, whose equation has one root only and whose guide seldom reaches the other.
     */
    default boolean keepsAssembly() {
        return false;
    }

    /** Adds the figures and warnings that are this type's own. */
    default void study(Planar mechanism, Study study) {}

    /** Why the lengths can never be put together, naming the key to change. {@code joint} is the first to fail. */
    default Problem misfit(Chain chain, int joint) {
        return new Problem("", "the links cannot be put together at any crank angle: check their lengths");
    }

    @Override
    default @Nullable Mechanism build(Keys keys) {
        return Planar.build(this, keys);
    }
}
