package kinerig.analysis.calibration;

/**
 * Where each unknown stands in an array of values. All are in radians, mm and seconds, but for the mechanism's
 * dimensions, which come last and are in the users' units, as a blueprint takes them.
 */
final class Slots {
    static final int CRANK_ZERO = 0;
    static final int DELAY = 1;
    static final int CRANK_BACKLASH = 2;

    /** Eccentricity is fitted as s · sin a + c · cos a, which unlike size and phase is smooth through zero. */
    static final int CRANK_SINE = 3;

    static final int CRANK_COSINE = 4;

    /** The fraction by which the crank turns further than its readings say. */
    static final int CREEP = 5;

    /** What the zero was before a slip, less what it is now. */
    static final int CRANK_SLIP = 6;

    static final int FOLLOWER_ZERO = 7;
    static final int SCALE = 8;
    static final int FOLLOWER_SINE = 9;
    static final int FOLLOWER_COSINE = 10;
    static final int FOLLOWER_SLIP = 11;
    static final int FOLLOWER_BACKLASH = 12;

    /** The crank's reading at which creep has moved nothing. It is set, not fitted, as are the times of slips. */
    static final int CREEP_FROM = 13;

    static final int CRANK_SLIP_SECONDS = 14;
    static final int FOLLOWER_SLIP_SECONDS = 15;
    static final int FIRST_DIMENSION = 16;

    private Slots() {}

    static boolean movesCrank(int slot) {
        return slot <= CRANK_SLIP;
    }

    static boolean movesMeasured(int slot) {
        return slot >= FOLLOWER_ZERO && slot <= FOLLOWER_SLIP;
    }

    static boolean isBacklash(int slot) {
        return slot == CRANK_BACKLASH || slot == FOLLOWER_BACKLASH;
    }

    /** The slot that holds the time of this slip. */
    static int secondsOf(int slip) {
        return slip == CRANK_SLIP ? CRANK_SLIP_SECONDS : FOLLOWER_SLIP_SECONDS;
    }
}
