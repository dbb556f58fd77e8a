package kinerig.kinematics;

import java.util.List;
import kinerig.kinematics.Sketch.Role;
import kinerig.support.Quantity;

/** Two parallel shafts, the second at (offset, 0), joined by a disc that slides in both. They turn as one. */
record Oldham(double offset) implements PlanarDesign {
    static Oldham read(Keys keys) {
        return new Oldham(keys.offset("offset"));
    }

    @Override
    public Output lay(Layout layout) {
        double radius = offset == 0 ? 25 : 2.4 * Math.abs(offset);
        int shaft = layout.fixed(offset, 0);
        int slot = layout.crank(radius);
        int hand = layout.add(new Step.Crank(shaft, radius));
        int centre = layout.add(new Rpp(shaft, Layout.ORIGIN, slot, Math.PI / 2));
        int across = layout.point(shaft, hand, 0, radius);
        double width = 0.11 * radius;
        layout.disc(Role.CRANK, Layout.ORIGIN, radius);
        layout.disc(Role.FOLLOWER, shaft, radius);
        layout.body(Role.CRANK, Layout.ORIGIN, slot, Outlines.box(-radius, radius, width));
        layout.body(Role.FOLLOWER, shaft, across, Outlines.box(-radius, radius, width));
        layout.body(Role.COUPLER, centre, slot, Outlines.cross(0.56 * radius, 0.8 * width));
        layout.disc(Role.COUPLER, layout.fixed(offset / 2, 0), Math.abs(offset) / 2);
        layout.pin(Role.CRANK, Layout.ORIGIN, "");
        layout.pin(Role.FOLLOWER, shaft, "");
        layout.pin(Role.COUPLER, centre, "");
        layout.follows(hand, across);
        return new Output.Direction(shaft, hand);
    }

    @Override
    public List<String> equation() {
        String d = Words.number(offset);
        return List.of("β = θ", "the disc's centre is at (" + d + "·cos²θ, " + d + "·sin θ·cos θ)");
    }

    @Override
    public String kind() {
        return "Oldham coupling";
    }

    @Override
    public boolean hasTransmissionAngle() {
        return false;
    }

    @Override
    public void study(Planar mechanism, Study study) {
        study.add("disc_path", "Disc's path", "a circle through both axes, twice in each turn", "");
        study.add("disc_path_diameter", "  diameter", Math.abs(offset), Quantity.LENGTH);
        study.add("sliding_speed_max", "Greatest sliding speed", Math.abs(offset), "mm·ω");
    }
}
