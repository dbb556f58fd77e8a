package kinerig.control;

import kinerig.kinematics.CrankRange;
import kinerig.rig.BridgeSettings;
import kinerig.rig.GpioSettings;
import kinerig.rig.Homing;
import kinerig.rig.Rig;
import kinerig.support.Angles;

/** Plans a move to a crank angle: the short way round, or within the range of a crank that cannot turn fully. */
final class Moves {
    /** How much further out a crank that starts inside the margin may sag before it trips. */
    private static final double SAG_RAD = Math.toRadians(1);

    private Moves() {}

    static Order.Move plan(Snapshot now, double targetRad) {
        Rig rig = now.rig;
        if (!now.homed) {
            throw Refusal.wrongState("The rig needs homing before it can move to an angle. " + Advice.homing(rig));
        }
        if (rig.mechanism().turnsFully()) {
            double nearest = now.crankRad + Angles.wrap(targetRad - now.crankRad);
            return new Order.Move(nearest, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, now.frame);
        }
        boolean incremental = rig.source() instanceof BridgeSettings || rig.source() instanceof GpioSettings;
        if (incremental && rig.homing() == Homing.NONE) {
            throw Refusal.wrongState("This crank cannot turn fully, and its count starts afresh at every restart, so"
                    + " the ends of its range are not known. Remove homing = \"none\" from the rig file, and home it.");
        }
        for (CrankRange range : rig.mechanism().crankRanges()) {
            double width = Angles.positive(range.toRad() - range.fromRad());
            double along = Angles.positive(now.crankRad - range.fromRad());
            if (along <= width) {
                return within(now, now.crankRad - along, width, targetRad);
            }
        }
        throw Refusal.wrongState("The crank reads " + Advice.degrees(now.crankRad) + ", which the linkage cannot reach."
                + " Turn it by hand to the middle of its range, and check the crank's zero.");
    }

    private static Order.Move within(Snapshot now, double fromRad, double widthRad, double targetRad) {
        double margin = now.rig.limits().marginRad();
        if (widthRad <= 2 * margin) {
            throw Refusal.wrongState("The crank's range is too narrow to drive in. Turn it by hand.");
        }
        double along = Angles.positive(targetRad - fromRad);
        if (along < margin || along > widthRad - margin) {
            throw Refusal.badValue("The crank cannot be driven to " + Advice.degrees(targetRad)
                    + ". Give an angle from " + Advice.degrees(fromRad + margin) + " anticlockwise to "
                    + Advice.degrees(fromRad + widthRad - margin) + ".");
        }
        return new Order.Move(
                fromRad + along,
                Math.min(fromRad + margin / 2, now.crankRad - SAG_RAD),
                Math.max(fromRad + widthRad - margin / 2, now.crankRad + SAG_RAD),
                now.frame);
    }
}
