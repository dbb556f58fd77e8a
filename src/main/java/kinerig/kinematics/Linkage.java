package kinerig.kinematics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import kinerig.support.Angles;
import kinerig.support.Numbers;
import kinerig.support.Problem;

/**
 * A user's own chain of pivots, dyads and points.
 *
 * @param joints by name, each after those that it is built on
 */
record Linkage(Map<String, LinkageJoint> joints, Follower follower) implements PlanarDesign {
    private static final int MISFIT_SAMPLES = 720;
    private static final double MEETING_MM = 1e-7;

    /** The {@code x} or {@code y} of one joint, or the {@code angle} or {@code distance} from one to another. */
    record Follower(String kind, List<String> joints) {}

    @Override
    public Output lay(Layout layout) {
        return new LinkageLayout(this, layout).output();
    }

    @Override
    public Problem misfit(Chain chain, int joint) {
        String name = new LinkageLayout(this, new Layout()).nameOf(joint);
        String start = "joint " + name + " cannot be put together at any crank angle: ";
        LinkageJoint named = joints.get(name);
        if (named instanceof LinkageJoint.Knee knee && chain.dyad(joint) instanceof Rrr dyad) {
            return new Problem(
                    "joints." + name,
                    start + knee.from() + " and " + knee.to() + " are "
                            + gaps(chain, joint, pose -> pose.frame(dyad.a(), dyad.b()).length)
                            + " apart, and its links span "
                            + Words.number(Math.abs(dyad.lengthA() - dyad.lengthB())) + " to "
                            + Words.mm(dyad.lengthA() + dyad.lengthB()) + ". Change from_length or to_length");
        }
        if (named instanceof LinkageJoint.Block block && chain.dyad(joint) instanceof Rrp dyad) {
            ToDoubleFunction<Pose> gap = pose ->
                    Math.abs(pose.frame(dyad.from(), dyad.toward()).view(pose.joints[dyad.pin()], pose.first).y);
            return new Problem(
                    "joints." + name + ".length",
                    start + block.from() + " is " + gaps(chain, joint, gap) + " from the line, and length is only "
                            + Words.mm(dyad.rod()));
        }
        if (named instanceof LinkageJoint.Lever lever && chain.dyad(joint) instanceof Rpr dyad) {
            return new Problem(
                    "joints." + name + ".offset",
                    start + lever.from() + " and " + lever.through() + " are "
                            + gaps(chain, joint, pose -> pose.frame(dyad.pivot(), dyad.block()).length)
                            + " apart, and offset must be less than that");
        }
        return new Problem("joints." + name, start + "its two lines are always parallel. Change one of them");
    }

    /** The least and greatest of a distance, over the crank angles at which the joints before this one hold. */
    private static String gaps(Chain chain, int joint, ToDoubleFunction<Pose> distance) {
        int[] earlier =
                Arrays.stream(chain.dyadJoints()).filter(dyad -> dyad < joint).toArray();
        ToDoubleFunction<Pose> slack = pose -> Arrays.stream(earlier)
                .mapToDouble(dyad -> pose.joints[dyad].slack)
                .min()
                .orElse(0);
        List<Pose> poses = IntStream.range(0, MISFIT_SAMPLES)
                .mapToObj(i -> chain.solveAll(Angles.TURN * i / MISFIT_SAMPLES, 0))
                .toList();
        // They may hold only between two samples, and then the nearest sample serves.
        double enough = Math.min(0, poses.stream().mapToDouble(slack).max().orElseThrow());
        DoubleSummaryStatistics gaps = poses.stream()
                .filter(pose -> slack.applyAsDouble(pose) >= enough)
                .mapToDouble(distance)
                .summaryStatistics();
        return Numbers.significant(gaps.getMin(), 4) + " to " + Numbers.significant(gaps.getMax(), 4) + " mm";
    }

    @Override
    public List<String> equation() {
        List<String> named = follower.joints;
        List<String> lines = new ArrayList<>();
        lines.add("follower = " + follower.kind
                + (named.size() == 1 ? " of " + named.get(0) : " from " + named.get(0) + " to " + named.get(1)));
        joints.forEach((name, joint) -> lines.add(equation(name, joint)));
        return lines;
    }

    private static String equation(String name, LinkageJoint joint) {
        if (joint instanceof LinkageJoint.Pivot pivot) {
            return name + " = (" + Words.number(pivot.x()) + ", " + Words.number(pivot.y()) + ")";
        } else if (joint instanceof LinkageJoint.CrankPin crank) {
            return name + " = " + Words.number(crank.length()) + "·(cos θ, sin θ)";
        } else if (joint instanceof LinkageJoint.Point point) {
            return name + " is " + Words.number(point.along()) + " along " + String.join("→", point.on())
                    + (point.across() == 0 ? "" : " and " + Words.number(point.across()) + " to its left");
        } else if (joint instanceof LinkageJoint.Knee knee) {
            return bar(name, knee.from(), knee.fromLength()) + ", " + bar(name, knee.to(), knee.toLength());
        } else if (joint instanceof LinkageJoint.Block block) {
            return bar(name, block.from(), block.length()) + ", on " + line(block.line());
        } else if (joint instanceof LinkageJoint.Lever lever) {
            return bar(name, lever.from(), lever.length()) + ", with its slot through " + lever.through();
        } else if (joint instanceof LinkageJoint.Yoke yoke) {
            return name + " is on " + line(yoke.line()) + ", with a slot at " + Words.degrees(yoke.slotRad())
                    + " through " + yoke.from();
        }
        LinkageJoint.Crossing crossing = (LinkageJoint.Crossing) joint;
        return name + " is where " + String.join("→", crossing.across()) + " crosses " + line(crossing.line());
    }

    private static String bar(String name, String from, double length) {
        return "|" + name + " − " + from + "| = " + Words.number(length);
    }

    private static String line(LinkageJoint.Line line) {
        if (line.through().isEmpty() && line.directionRad() == 0) {
            return "y = " + Words.number(line.offset());
        }
        return "the line "
                + (line.through().isEmpty()
                        ? "from O at " + Words.degrees(line.directionRad())
                        : String.join("→", line.through()))
                + (line.offset() == 0 ? "" : ", moved " + Words.number(line.offset()) + " to its left");
    }

    @Override
    public String kind() {
        long dyads = joints.values().stream()
                .filter(joint -> !(joint instanceof LinkageJoint.Pivot
                        || joint instanceof LinkageJoint.CrankPin
                        || joint instanceof LinkageJoint.Point))
                .count();
        return (2 + 2 * dyads) + "-bar linkage";
    }

    @Override
    public void study(Planar mechanism, Study study) {
        if (follower.kind.equals("angle")) {
            Sketch sketch = mechanism.sketch();
            Search.Extreme nearest = study.least(
                    crankRad -> mechanism.distance(sketch.followerFrom(), sketch.followerToward(), crankRad));
            if (nearest.value() < MEETING_MM) {
                study.warn("the follower has no direction at a crank angle of " + Words.degrees(nearest.at())
                        + ", where " + String.join(" and ", follower.joints) + " meet: follow two joints of one link");
            }
        }
        if (!mechanism.turnsFully()) {
            LinkageLayout layout = new LinkageLayout(this, new Layout());
            String joint = layout.nameOf(
                    mechanism.tightestJoint(mechanism.crankRanges().get(0).toRad()));
            study.warn("the crank cannot turn fully: the links at joint " + joint + " come to the end of their reach");
        }
    }
}
