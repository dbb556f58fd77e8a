package kinerig.rig;

/** How a rig learns where its sensors' counts start. After homing, a sensor reads its {@code zero} at the home pose. */
public enum Homing {
    /** The readings are absolute. */
    NONE,
    /** Home is where the crank's index pulse fires. */
    INDEX,
    /** Home is a known pose that the operator confirms. */
    POSE,
    /** Home is found by fitting the first turns to the theory. */
    FIT
}
