package kinerig.kinematics;

import java.util.ArrayList;
import java.util.List;

/** A planar mechanism being laid out: its joints in the order in which they can be solved, and how to draw them. */
final class Layout extends Sketcher {
    /** The crank's pivot, which every layout starts with. */
    static final int ORIGIN = 0;

    private final List<Step> steps = new ArrayList<>(List.of(new Step.Fixed(0, 0)));

    /** Adds a joint and gives its number. Joints that only the drawing needs cost nothing if they come last. */
    int add(Step step) {
        steps.add(step);
        return steps.size() - 1;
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
