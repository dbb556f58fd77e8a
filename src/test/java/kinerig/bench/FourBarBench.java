package kinerig.bench;

import java.util.Map;
import java.util.Objects;
import kinerig.kinematics.Blueprint;
import kinerig.kinematics.Mechanism;
import kinerig.kinematics.Motion;
import kinerig.support.Angles;
import kinerig.support.Numbers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A four-bar solved with both derivatives, by the library and by the textbook's formulas written inline. It fails if
 * the library allocates, or has less than 80% of the speed of the formulas.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class FourBarBench {
    private static final double STEP_RAD = 0.0123;

    // Not constants, so that the compiler knows no more of them than it does of the library's.
    double ground = 13;
    double crank = 4;
    double coupler = 15;
    double rocker = 20;

    private final Mechanism mechanism = Blueprint.of(
                    Map.of("type", "four-bar", "ground", ground, "crank", crank, "coupler", coupler, "rocker", rocker))
            .mechanism();
    private final Motion motion = new Motion();
    private double theta;

    @Benchmark
    public void library(Blackhole sink) {
        mechanism.solve(nextAngle(), motion);
        consume(sink);
    }

    @Benchmark
    public void inline(Blackhole sink) {
        formulas(nextAngle());
        consume(sink);
    }

    private void formulas(double crankRad) {
        double ax = crank * Math.cos(crankRad);
        double ay = crank * Math.sin(crankRad);
        double d2 = (ax - ground) * (ax - ground) + ay * ay;
        double phi = Math.atan2(ay, ax - ground)
                - Math.acos((d2 + rocker * rocker - coupler * coupler) / (2 * rocker * Math.sqrt(d2)));
        double cx = rocker * Math.cos(phi);
        double cy = rocker * Math.sin(phi);
        double bx = ground + cx - ax;
        double by = cy - ay;
        double cross = cx * by - cy * bx;
        double omegaRocker = (ax * by - ay * bx) / cross;
        double omegaCoupler = (ax * cy - ay * cx) / cross;
        motion.position = phi;
        motion.slope = omegaRocker;
        motion.curvature = (omegaRocker * omegaRocker * (cx * bx + cy * by)
                        - (ax * bx + ay * by)
                        - omegaCoupler * omegaCoupler * coupler * coupler)
                / cross;
    }

    private double nextAngle() {
        theta = theta > Angles.TURN ? theta - Angles.TURN : theta + STEP_RAD;
        return theta;
    }

    private void consume(Blackhole sink) {
        sink.consume(motion.position);
        sink.consume(motion.slope);
        sink.consume(motion.curvature);
    }

    public static void main(String[] args) throws RunnerException {
        new FourBarBench().checkAgreement();
        RunResult library = measure("library");
        RunResult inline = measure("inline");
        double share = library.getPrimaryResult().getScore()
                / inline.getPrimaryResult().getScore();
        double bytes = Objects.requireNonNull(library.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        System.out.println("library  " + millions(library) + ", " + Numbers.fixed(bytes, 3) + " bytes a solve");
        System.out.println("inline   " + millions(inline));
        System.out.println("library ÷ inline  " + Numbers.fixed(100 * share, 0) + "%");
        System.exit(share >= 0.8 && bytes < 0.1 ? 0 : 1);
    }

    private void checkAgreement() {
        Motion solved = new Motion();
        mechanism.solve(1, solved);
        formulas(1);
        if (Math.abs(solved.position - motion.position)
                        + Math.abs(solved.slope - motion.slope)
                        + Math.abs(solved.curvature - motion.curvature)
                > 1e-12) {
            throw new IllegalStateException("the two do not work out the same motion");
        }
    }

    private static RunResult measure(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(FourBarBench.class.getName() + "." + method)
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
    }

    private static String millions(RunResult result) {
        return Numbers.fixed(result.getPrimaryResult().getScore() / 1e6, 2) + " million solves a second";
    }
}
