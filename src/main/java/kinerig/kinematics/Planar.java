package kinerig.kinematics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import kinerig.kinematics.Course.ChangePoint;
import kinerig.support.Angles;
import kinerig.support.Problem;
import kinerig.support.Quantity;
import org.jspecify.annotations.Nullable;

/** Any planar mechanism: a chain of dyads, with its assemblies, its crank's range and its follower's turns. */
final class Planar extends Studied {
    /** Tracking tries every assembly for every reading, so only the first few dyads that can flip are followed. */
    private static final int MOST_FLIPPING = 4;

    /** On a change point a dyad's direction may be undefined, and this far from it the drawing is the same. */
    private static final double NUDGE_RAD = 1e-7;

    private final PlanarDesign design;
    private final Chain chain;
    private final Output output;
    private final Sketch sketch;
    private final Course course;
    private final List<CrankRange> ranges;
    private final long[] flipsOfAssembly;

    /** For an angle, by how the assembly differs from the one that smooth turning leads to; otherwise empty. */
    private final Winding[] windings;

    private Planar(PlanarDesign design, Chain chain, Output output, Sketch sketch, Survey survey) {
        this.design = design;
        this.chain = chain;
        this.output = output;
        this.sketch = sketch;
        course = survey.course();
        ranges = survey.ranges();
        flipsOfAssembly = subsets(survey.passable());
        windings = new Winding[output.quantity() == Quantity.ANGLE ? flipsOfAssembly.length : 0];
        Arrays.setAll(windings, this::winding);
    }

    static @Nullable Mechanism build(PlanarDesign design, Keys keys) {
        Layout layout = new Layout();
        Output output = design.lay(layout);
        Chain chain = new Chain(layout.steps(), output);
        Survey survey = new Survey(chain);
        if (survey.neverJoined() >= 0) {
            Problem misfit = design.misfit(chain, survey.neverJoined());
            return keys.refuse(misfit.key(), misfit.message());
        }
        return new Planar(design, chain, output, layout.sketch(output.from(), output.toward()), survey);
    }

    @Override
    public Quantity follower() {
        return output.quantity();
    }

    @Override
    public Reach solve(double crankRad, int assembly, Motion out) {
        Reach reach = solveWrapped(crankRad, flips(assembly, crankRad), out);
        if (windings.length > 0) {
            out.position = windings[assembly ^ assemblyAt(crankRad)].unwrap(crankRad, out.position);
        }
        return reach;
    }

    private Reach solveWrapped(double crankRad, long flips, Motion out) {
        ChangePoint change = course.near(crankRad, Splice.HALF_WIDTH_RAD);
        return change != null && spliced(change, crankRad, flips, out) ? Reach.REACHED : direct(crankRad, flips, out);
    }

    private Reach direct(double crankRad, long flips, Motion out) {
        Pose pose = out.pose(chain.size());
        double slack = chain.solve(crankRad, flips, pose);
        output.read(pose, out);
        if (slack > Step.TIGHT) {
            return Reach.REACHED;
        }
        out.set(Double.isFinite(out.position) ? out.position : 0, 0, 0);
        return slack >= -Step.TIGHT ? Reach.TOGGLE : Reach.UNREACHABLE;
    }

    private boolean spliced(ChangePoint change, double crankRad, long flips, Motion out) {
        double past = course.past(change, crankRad);
        double middle = crankRad - past;
        long offCourse = flips ^ course.flipsAt(crankRad);
        long before = offCourse ^ course.flipsAt(middle - Splice.HALF_WIDTH_RAD);
        // With an earlier dyad off its course, this one is somewhere else and at no change point.
        if ((offCourse & (Long.lowestOneBit(change.flips()) - 1)) != 0
                || direct(middle - Splice.HALF_WIDTH_RAD, before, out) != Reach.REACHED) {
            return false;
        }
        double position = out.position;
        double slope = out.slope;
        double curvature = out.curvature;
        if (direct(middle + Splice.HALF_WIDTH_RAD, before ^ change.flips(), out) != Reach.REACHED) {
            return false;
        }
        Splice.cross(past, follower().difference(out.position, position), slope, curvature, out);
        return true;
    }

    @Override
    public int assemblies() {
        return flipsOfAssembly.length;
    }

    @Override
    public int assemblyAt(double crankRad) {
        long flips = theoryFlips(crankRad);
        int assembly = 0;
        for (int bit = 1; bit < flipsOfAssembly.length; bit *= 2) {
            assembly |= (flips & flipsOfAssembly[bit]) == 0 ? 0 : bit;
        }
        return assembly;
    }

    @Override
    public List<CrankRange> crankRanges() {
        return ranges;
    }

    @Override
    public boolean followerTurns() {
        return windings.length > 0 && turnsFully() && windings[0].gains();
    }

    @Override
    public double periodRad() {
        return design.keepsAssembly() ? Angles.TURN : course.periodRad();
    }

    @Override
    public Sketch sketch() {
        return sketch;
    }

    @Override
    public double[] points(double crankRad, int assembly) {
        double at = course.near(crankRad, NUDGE_RAD) == null ? crankRad : crankRad + 2 * NUDGE_RAD;
        Pose pose = chain.solveAll(at, flips(assembly, crankRad) ^ course.flipsAt(crankRad) ^ course.flipsAt(at));
        return Arrays.stream(pose.joints)
                .flatMapToDouble(joint -> DoubleStream.of(joint.x, joint.y))
                .toArray();
    }

    @Override
    public List<String> equation() {
        return course.changes().isEmpty() || design.keepsAssembly()
                ? design.equation()
                : Stream.concat(
                                design.equation().stream(),
                                Stream.of("The other solution holds after each change point."))
                        .toList();
    }

    @Override
    void study(Study study) {
        int[] dyads = chain.dyadJoints();
        study.kind(design.kind());
        study.mobility(Mobility.planar(2 + 2 * dyads.length, 1 + 3 * dyads.length, 0, 0));
        study.motion();
        study.angles(
                "change_points",
                "Change points",
                course.changes().stream()
                        .map(ChangePoint::crankRad)
                        .filter(at -> at < course.startRad() + periodRad())
                        .toList());
        if (design.hasTransmissionAngle()) {
            study.transmission(Arrays.stream(dyads).mapToObj(this::transmission).toList());
        }
        design.study(this, study);
        if (!course.changes().isEmpty()) {
            long turns = Math.round(periodRad() / Angles.TURN);
            study.warn("at a change point the linkage can leave in either assembly. The theory "
                    + (design.keepsAssembly()
                            ? "keeps to the stated one, so its velocity jumps there"
                            : "carries straight on")
                    + (turns > 1 ? ", and so repeats only after " + turns + " turns of the crank" : ""));
        }
    }

    double distance(int joint, int other, double crankRad) {
        return chain.solveAll(crankRad, theoryFlips(crankRad)).frame(joint, other).length;
    }

    /** The joint whose dyad is nearest to coming apart at a crank angle. */
    int tightestJoint(double crankRad) {
        Pose pose = chain.solveAll(crankRad, theoryFlips(crankRad));
        return Arrays.stream(chain.dyadJoints())
                .boxed()
                .min(Comparator.comparingDouble(joint -> pose.joints[joint].slack))
                .orElseThrow();
    }

    private long theoryFlips(double crankRad) {
        return design.keepsAssembly() ? 0 : course.flipsAt(crankRad);
    }

    /** Dyads that have no place among the assemblies stay on the course of smooth turning. */
    private long flips(int assembly, double crankRad) {
        return flipsOfAssembly[assembly] | (course.flipsAt(crankRad) & ~flipsOfAssembly[flipsOfAssembly.length - 1]);
    }

    private DoubleUnaryOperator transmission(int joint) {
        Pose pose = new Pose(chain.size());
        return crankRad -> {
            chain.solve(crankRad, theoryFlips(crankRad), pose);
            return chain.dyad(joint).transmissionRad(pose, pose.joints[joint]);
        };
    }

    private Winding winding(int offCourse) {
        Motion motion = new Motion();
        DoubleUnaryOperator angle = crankRad -> {
            solveWrapped(crankRad, course.flipsAt(crankRad) ^ flipsOfAssembly[offCourse], motion);
            return motion.position;
        };
        double anchor = Course.SAME_RAD;
        double near = 0;
        if (!ranges.isEmpty() && offCourse == 0) {
            anchor = (ranges.get(0).fromRad() + ranges.get(0).toRad()) / 2;
        } else if (!ranges.isEmpty()) {
            // The assemblies meet at a toggle, and should read the same there.
            anchor = ranges.get(0).fromRad();
            near = windings[0].unwrap(anchor, angle.applyAsDouble(anchor));
        }
        return new Winding(angle, course.startRad(), course.periodRad(), anchor, near);
    }

    /** Every combination of the lowest few bits, in an order in which combining indices combines their bits. */
    private static long[] subsets(long bits) {
        long[] subsets = new long[1 << Math.min(MOST_FLIPPING, Long.bitCount(bits))];
        long rest = bits;
        for (int size = 1; size < subsets.length; size *= 2) {
            for (int i = 0; i < size; i++) {
                subsets[size + i] = subsets[i] | Long.lowestOneBit(rest);
            }
            rest &= rest - 1;
        }
        return subsets;
    }
}
