package kinerig.kinematics;

import java.util.List;
import kinerig.kinematics.Sketch.Role;

/** A crank whose pin slides in the slot of a yoke. The follower is the yoke's x, in simple harmonic motion. */
record ScotchYoke(double crank) implements PlanarDesign {
    static ScotchYoke read(Keys keys) {
        return new ScotchYoke(keys.length("crank"));
    }

    @Override
    public Output lay(Layout layout) {
        int end = layout.fixed(4.2 * crank, 0);
        int pin = layout.crank(crank);
        int yoke = layout.add(new Rpp(pin, Layout.ORIGIN, end, Math.PI / 2));
        int top = layout.point(yoke, end, 0, crank);
        int neck = layout.point(yoke, end, 0.32 * crank, 0);
        int tail = layout.point(yoke, end, 3.2 * crank, 0);
        layout.trace(Role.CRANK, pin);
        layout.slider(Role.GROUND, layout.fixed(1.8 * crank, 0), Layout.ORIGIN, end);
        layout.link(Role.FOLLOWER, neck, tail);
        layout.body(Role.FOLLOWER, yoke, top, Outlines.slottedBar(1.1 * crank, 0.32 * crank, 0.17 * crank));
        layout.slider(Role.COUPLER, pin, yoke, top);
        layout.crankArm(pin);
        layout.follows(yoke, top, neck, tail);
        return new Output.Position(yoke, Layout.ORIGIN, end);
    }

    @Override
    public List<String> equation() {
        return List.of("x = " + Words.number(crank) + "·cos θ");
    }

    @Override
    public String kind() {
        return "Scotch yoke";
    }
}
