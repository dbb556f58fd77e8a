package kinerig.kinematics;

/**
 * Two links and three pairs, which add a joint to a chain and no freedom. Each is named by its pairs in order: R for a
 * pin, P for a slide. It sets its joint's {@link Joint#slack}.
 */
sealed interface Dyad extends Step permits Rrr, Rrp, Rpr, Rpp, Prp {
    /** Whether it can be put together in a second way. */
    default boolean flips() {
        return true;
    }

    /** The transmission angle from 0 to π in a solved pose, where {@code own} is its joint. A right angle is best. */
    double transmissionRad(Pose pose, Joint own);
}
