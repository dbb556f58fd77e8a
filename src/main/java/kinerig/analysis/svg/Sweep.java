package kinerig.analysis.svg;

import java.util.stream.IntStream;
import kinerig.kinematics.CrankRange;
import kinerig.kinematics.Mechanism;
import kinerig.support.Angles;

/** Crank angles that take a mechanism through its whole motion. */
final class Sweep {
    private static final int STEPS_PER_TURN = 240;

    private Sweep() {}

    /** Whole turns, or else the first range that the crank reaches. */
    static CrankRange range(Mechanism mechanism) {
        return mechanism.turnsFully()
                ? new CrankRange(0, Math.max(Angles.TURN, mechanism.periodRad()))
                : mechanism.crankRanges().get(0);
    }

    static double[] anglesRad(Mechanism mechanism) {
        CrankRange range = range(mechanism);
        double span = range.toRad() - range.fromRad();
        int steps = STEPS_PER_TURN * (int) Math.ceil(span / Angles.TURN);
        // A follower moves fastest next to a toggle, so there the steps are closest.
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> mechanism.turnsFully() ? (double) i / steps : (1 - Math.cos(Math.PI * i / steps)) / 2)
                .map(share -> range.fromRad() + span * share)
                .toArray();
    }
}
