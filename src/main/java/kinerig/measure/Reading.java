package kinerig.measure;

/** Raw crank and follower values taken at one instant. Readings are reused, so whoever keeps one copies it. */
public final class Reading {
    /** The source has restarted: its counts begin afresh, and homing is lost. */
    public static final int RESTART = 1;

    /** Readings were lost just before this one. The counts are still good. */
    public static final int GAP = 1 << 1;

    /** The index pulse fired since the last reading, when the crank read {@link #markCrank}. */
    public static final int INDEX = 1 << 2;

    /** The operator has confirmed that the rig stands at its home pose. */
    public static final int POSE = 1 << 3;

    /** A fit has found that home is where the unwrapped readings are {@link #markCrank} and {@link #markFollower}. */
    public static final int HOME = 1 << 4;

    /** The emergency stop is pressed, or its wire is broken. */
    public static final int EMERGENCY_STOP = 1 << 5;

    /** The source is holding the drive at zero until it is armed. */
    public static final int DISARMED = 1 << 6;

    /** Encoder edges were missed since the last reading, so the counts may be wrong and homing is lost. */
    public static final int MISSED_EDGES = 1 << 7;

    /** The reading comes from a table with no times, and its time only gives its order. */
    public static final int UNTIMED = 1 << 8;

    /** The operator has asked for homing afresh. */
    public static final int FORGET_HOME = 1 << 9;

    /** When it was taken, on the steady clock. It rises strictly from one reading of a source to the next. */
    public long timeMicros;

    /** In counts or degrees, as the rig file says. Always finite. */
    public double crank;

    /** In counts, degrees or mm, as the rig file says. Always finite. */
    public double follower;

    public int flags;
    public double markCrank;
    public double markFollower;

    /** Makes this a plain reading, with no flags. */
    public Reading set(long timeMicros, double crank, double follower) {
        this.timeMicros = timeMicros;
        this.crank = crank;
        this.follower = follower;
        flags = 0;
        markCrank = 0;
        markFollower = 0;
        return this;
    }

    public void copyFrom(Reading other) {
        set(other.timeMicros, other.crank, other.follower);
        flags = other.flags;
        markCrank = other.markCrank;
        markFollower = other.markFollower;
    }

    /** Whether any of these flags is set. */
    public boolean has(int anyOfFlags) {
        return (flags & anyOfFlags) != 0;
    }
}
