package kinerig.kinematics;

/** Places one joint of a planar chain, in closed form, from the joints before it. */
interface Step {
    /** Slack within this of zero is a toggle or a change point, and not an effect of rounding. */
    double TIGHT = 1e-12;

    /** Joints whose squared distance is less than this give no direction. */
    double COINCIDENT_MM2 = 1e-40;

    /** Fills in {@code out} with finite numbers, whether or not the links meet. */
    void place(Pose pose, boolean flipped, Joint out);

    /** A point of the ground. */
    record Fixed(double x, double y) implements Step {
        @Override
        public void place(Pose pose, boolean flipped, Joint out) {
            out.fix(x, y);
        }
    }

    /** The pin of the crank. */
    record Crank(int pivot, double length) implements Step {
        @Override
        public void place(Pose pose, boolean flipped, Joint out) {
            out.carry(pose.joints[pivot], length * Math.cos(pose.crankRad), length * Math.sin(pose.crankRad), 1, 0);
        }
    }

    /** A joint that a dyad places, but that adds no links to the chain. */
    record Drawn(Dyad dyad) implements Step {
        @Override
        public void place(Pose pose, boolean flipped, Joint out) {
            dyad.place(pose, false, out);
        }
    }

    /** A point of a link: {@code along} from one of its joints toward another, and {@code across} to the left. */
    record Carried(int from, int toward, double along, double across) implements Step {
        @Override
        public void place(Pose pose, boolean flipped, Joint out) {
            pose.frame(from, toward).carry(along, across, out);
        }
    }
}
