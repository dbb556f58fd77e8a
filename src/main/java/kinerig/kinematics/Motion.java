package kinerig.kinematics;

/**
 * The follower's position and its derivatives by crank angle θ. The caller owns one and passes it to
 * {@link Mechanism#solve} again and again, so that solving allocates nothing.
 */
public final class Motion {
    /** In radians or mm. */
    public double position;

    /** d position / dθ. */
    public double slope;

    /** d² position / dθ². */
    public double curvature;

    /** The follower's velocity per second, with the crank at ω rad/s. */
    public double velocity(double omega) {
        return slope * omega;
    }

    /** The follower's acceleration per second², with the crank at ω rad/s and α rad/s². */
    public double acceleration(double omega, double alpha) {
        return curvature * omega * omega + slope * alpha;
    }
}
