package kinerig.kinematics;

/** Whether a mechanism can be put together at a crank angle. Whichever it is, every number given is finite. */
public enum Reach {
    /** Position and derivatives hold. */
    REACHED,
    /** The crank is at the end of its range. The position holds; the derivatives are unbounded and given as 0. */
    TOGGLE,
    /** The links do not meet. The position is where they come nearest, and the derivatives are 0. */
    UNREACHABLE
}
