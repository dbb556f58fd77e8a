package kinerig.support;

/** Arithmetic on angles in radians. */
public final class Angles {
    /** One revolution in radians. */
    public static final double TURN = 2 * Math.PI;

    /** Multiply rad/s by this to get rpm. */
    public static final double RPM_PER_RAD_PER_S = 60 / TURN;

    private Angles() {}

    /** The same direction, between −π and π. */
    public static double wrap(double rad) {
        return rad - TURN * Math.rint(rad / TURN);
    }

    /** The same direction, from 0 up to 2π. */
    public static double positive(double rad) {
        double folded = rad - TURN * Math.floor(rad / TURN);
        return folded >= TURN || folded < 0 ? 0 : folded;
    }
}
