package kinerig.kinematics;

import java.util.List;
import kinerig.kinematics.Sketch.Role;
import kinerig.support.Angles;

/**
 * A slider-crank with its crank held still, along +x, while the cylinders go round. θ is the first cylinder's angle,
 * and the follower is its piston's distance from the centre.
 */
record RotaryEngine(double crank, double rod, int cylinders) implements PlanarDesign {
    static RotaryEngine read(Keys keys) {
        double crank = keys.length("crank");
        return new RotaryEngine(crank, rodLongerThan(crank, keys), keys.table().whole("cylinders", 1, 9, 5));
    }

    /** Reads the rod of an inversion that is of no use unless it turns fully. */
    static double rodLongerThan(double crank, Keys keys) {
        double rod = keys.length("rod");
        if (rod <= crank) {
            keys.problem(
                    "rod",
                    "rod (" + Words.mm(rod) + ") is too short for a whole turn: it needs more than crank = "
                            + Words.mm(crank));
        }
        return rod;
    }

    @Override
    public Output lay(Layout layout) {
        int crankPin = layout.fixed(crank, 0);
        int axis = layout.crank(crank + rod);
        int piston = layout.add(new Rrp(crankPin, rod, Layout.ORIGIN, axis, 0, 1));
        layout.disc(Role.CRANK, Layout.ORIGIN, barrelStart());
        cylinder(layout, Role.FOLLOWER, crankPin, axis, piston);
        for (int i = 1; i < cylinders; i++) {
            double rad = Angles.TURN * i / cylinders;
            int otherAxis = layout.point(Layout.ORIGIN, axis, rod * Math.cos(rad), rod * Math.sin(rad));
            int other = layout.drawn(new Rrp(crankPin, rod, Layout.ORIGIN, otherAxis, 0, 1));
            cylinder(layout, Role.COUPLER, crankPin, otherAxis, other);
        }
        layout.link(Role.GROUND, Layout.ORIGIN, crankPin);
        layout.pivot(Layout.ORIGIN, "");
        layout.pin(Role.GROUND, crankPin, "");
        layout.follows(piston);
        return new Output.Position(piston, Layout.ORIGIN, axis);
    }

    private void cylinder(Layout layout, Role role, int crankPin, int axis, int piston) {
        double size = crank + rod;
        layout.body(Role.CRANK, Layout.ORIGIN, axis, Outlines.cylinder(barrelStart(), 1.16 * size, 0.09 * size));
        layout.slider(role, piston, Layout.ORIGIN, axis);
        layout.link(Role.COUPLER, crankPin, piston);
        layout.pin(role, piston, "");
    }

    private double barrelStart() {
        return 0.8 * (rod - crank);
    }

    @Override
    public List<String> equation() {
        String r = Words.number(crank);
        return List.of("s = " + r + "·cos θ + √(" + Words.number(rod) + "² − (" + r + "·sin θ)²)");
    }

    @Override
    public String kind() {
        return "rotary engine";
    }
}
