package kinerig.kinematics;

import java.util.ArrayList;
import java.util.List;
import kinerig.kinematics.Sketch.Role;

/** A planar mechanism being laid out: its joints in the order of solving, and how to draw them. */
final class Layout extends Sketcher {
    /** The crank's pivot, which every layout starts with. */
    static final int ORIGIN = 0;

    private final List<Step> steps = new ArrayList<>(List.of(new Step.Fixed(0, 0)));

    /** Adds a joint and gives its number. Joints that only the drawing needs cost nothing if they come last. */
    int add(Step step) {
        steps.add(step);
        return steps.size() - 1;
    }

    /** Adds a joint for the drawing alone. Its dyad must always hold together, as the chain does not check it. */
    int drawn(Dyad dyad) {
        return add(new Step.Drawn(dyad));
    }

    /** Draws the crank, from its pivot to this pin. */
    void crankArm(int pin) {
        link(Role.CRANK, ORIGIN, pin);
        pivot(ORIGIN, "");
        pin(Role.CRANK, pin, "");
    }

    int fixed(double x, double y) {
        return add(new Step.Fixed(x, y));
    }

    int crank(double length) {
        return add(new Step.Crank(ORIGIN, length));
    }

    int point(int from, int toward, double along, double across) {
        return add(new Step.Carried(from, toward, along, across));
    }

    List<Step> steps() {
        return steps;
    }
}
