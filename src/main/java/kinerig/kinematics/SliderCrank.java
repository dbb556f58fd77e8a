package kinerig.kinematics;

import java.util.List;
import kinerig.kinematics.Sketch.Role;
import kinerig.support.Problem;
import kinerig.support.Quantity;
import org.jspecify.annotations.Nullable;

/** A crank and a rod driving a slider along the line y = offset. The follower is the slider's x. */
record SliderCrank(
        double crank, double rod, double offset, @Nullable CouplerPoint point) implements PlanarDesign {
    static SliderCrank read(Keys keys) {
        return new SliderCrank(
                keys.length("crank"), keys.length("rod"), keys.offset("offset", 0), CouplerPoint.read(keys));
    }

    @Override
    public Output lay(Layout layout) {
        int from = layout.fixed(0, offset);
        int end = layout.fixed(1.15 * (crank + rod), offset);
        int pin = layout.crank(crank);
        int slider = layout.add(new Rrp(pin, rod, from, end, 0, 1));
        layout.guide(Role.GROUND, from, end);
        layout.trace(Role.CRANK, pin);
        layout.slider(Role.FOLLOWER, slider, from, end);
        CouplerPoint.draw(point, layout, pin, slider);
        layout.crankArm(pin);
        layout.pin(Role.FOLLOWER, slider, "");
        layout.follows(slider);
        return new Output.Position(slider, from, end);
    }

    @Override
    public Problem misfit(Chain chain, int joint) {
        return new Problem(
                "rod",
                "rod (" + Words.mm(rod) + ") is too short to reach the slide: it needs more than offset − crank = "
                        + Words.mm(Math.abs(offset) - crank) + ", and more than " + turningRod()
                        + " for the crank to turn");
    }

    @Override
    public List<String> equation() {
        String r = Words.number(crank);
        return List.of(
                "x = " + r + "·cos θ + √(" + Words.number(rod) + "² − (" + r + "·sin θ" + Words.plus(-offset) + ")²)");
    }

    @Override
    public boolean keepsAssembly() {
        return true;
    }

    @Override
    public String kind() {
        return offset == 0 ? "in-line slider-crank" : "offset slider-crank";
    }

    @Override
    public void study(Planar mechanism, Study study) {
        study.add("rod_ratio", "Rod ÷ crank", rod / crank, Quantity.NUMBER);
        study.add(
                "pressure_angle_max",
                "Greatest pressure angle",
                Math.asin(Math.min(1, (crank + Math.abs(offset)) / rod)),
                Quantity.ANGLE);
        if (!mechanism.turnsFully()) {
            study.warn("rod (" + Words.mm(rod) + ") is too short for the crank to turn: it needs more than "
                    + turningRod());
        }
    }

    private String turningRod() {
        return (offset == 0 ? "crank = " : "crank + offset = ") + Words.mm(crank + Math.abs(offset));
    }
}
