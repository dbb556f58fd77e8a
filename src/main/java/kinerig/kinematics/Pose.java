package kinerig.kinematics;

import java.util.Arrays;

/** Where every joint of a chain is at one crank angle. It belongs to one thread, and is reused from solve to solve. */
final class Pose {
    final Joint[] joints;

    // Working space for the steps.
    final Frame frame = new Frame();
    final Joint first = new Joint();

    double crankRad;

    Pose(int size) {
        joints = new Joint[size];
        Arrays.setAll(joints, i -> new Joint());
    }

    /** The working frame, set on one joint and aimed at another. */
    Frame frame(int from, int toward) {
        return frame.aim(joints[from], joints[toward]);
    }
}
