package kinerig.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import kinerig.kinematics.CrankRange;
import kinerig.kinematics.Mechanism;
import kinerig.kinematics.Motion;
import kinerig.support.Angles;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The follower's mean measured position at each degree of crank. Its dead centres come from a polynomial through the
 * points round each, since the highest single reading is raised by noise and says little about where the top is.
 */
final class MeasuredCurve {
    private static final int BINS = 360;
    private static final double WIDEST_GAP_RAD = Math.toRadians(46);
    private static final double WINDOW_RAD = Math.toRadians(25);
    private static final double MOST_OF_SWING = 0.9;
    private static final int FEWEST_POINTS = 5;

    /** {@code travel} is in radians or mm. */
    record Strokes(double travel, @Nullable Double timeRatio) {}

    private record Point(double crankRad, double position) {}

    private final Mechanism mechanism;
    private final long[] counts = new long[BINS];
    private final double[] crankSums = new double[BINS];
    private final double[] positionSums = new double[BINS];
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    MeasuredCurve(Mechanism mechanism) {
        this.mechanism = mechanism;
    }

    /** The crank angle is from 0 up to 2π. */
    void add(double crankRad, double position) {
        int bin = Math.min(BINS - 1, (int) (crankRad / Angles.TURN * BINS));
        counts[bin]++;
        crankSums[bin] += crankRad;
        positionSums[bin] += position;
        lowest = Math.min(lowest, position);
        highest = Math.max(highest, position);
    }

    /** Null if the crank has not been through its cycle, or the follower goes round. */
    @Nullable
    Strokes strokes() {
        List<Point> points = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] > 0) {
                points.add(new Point(crankSums[bin] / counts[bin], positionSums[bin] / counts[bin]));
            }
        }
        if (points.isEmpty() || mechanism.followerTurns() || !coversCycle(points)) {
            return null;
        }
        boolean oneCycleATurn = mechanism.assemblies() == 1 && Math.abs(mechanism.periodRad() - Angles.TURN) < 1e-9;
        if (!oneCycleATurn || !mechanism.turnsFully() || highest == lowest) {
            return new Strokes(highest - lowest, null);
        }
        Point top = extreme(points, 1);
        Point bottom = extreme(points, -1);
        double shorter = Math.abs(Angles.wrap(top.crankRad - bottom.crankRad));
        boolean hasRatio = shorter > 0.01 && !dwells();
        return new Strokes(
                top.position - bottom.position, hasRatio ? (Double) ((Angles.TURN - shorter) / shorter) : null);
    }

    /** Where the follower stands still for a while, scatter would decide where a stroke ends. */
    private boolean dwells() {
        Motion motion = new Motion();
        int still = 0;
        for (int bin = 0; bin < BINS; bin++) {
            mechanism.solve((bin + 0.37) * Angles.TURN / BINS, motion);
            still += Math.abs(motion.slope) < 1e-9 ? 1 : 0;
        }
        return still > 1;
    }

    /** A whole turn, or nearly the whole swing of a crank that only rocks. */
    private boolean coversCycle(List<Point> points) {
        return mechanism.turnsFully()
                ? coversTurn(points)
                : mechanism.crankRanges().stream().anyMatch(range -> coversSwing(points, range));
    }

    private static boolean coversSwing(List<Point> points, CrankRange range) {
        double swingRad = range.toRad() - range.fromRad();
        var reached = points.stream()
                .mapToDouble(point -> Angles.positive(point.crankRad - range.fromRad()))
                .filter(rad -> rad <= swingRad)
                .summaryStatistics();
        return reached.getMax() - reached.getMin() >= MOST_OF_SWING * swingRad;
    }

    private static boolean coversTurn(List<Point> points) {
        double last = points.get(points.size() - 1).crankRad - Angles.TURN;
        for (Point point : points) {
            if (point.crankRad - last > WIDEST_GAP_RAD) {
                return false;
            }
            last = point.crankRad;
        }
        return true;
    }

    /** The top for a sign of 1, the bottom for −1. */
    private static Point extreme(List<Point> points, int sign) {
        double centreRad = roughExtremeRad(points, sign);
        List<Point> near = points.stream()
                .map(point -> new Point(Angles.wrap(point.crankRad - centreRad), point.position))
                .sorted(Comparator.comparingDouble(point -> Math.abs(point.crankRad)))
                .toList();
        int count = (int) Math.max(
                FEWEST_POINTS,
                near.stream().filter(p -> Math.abs(p.crankRad) <= WINDOW_RAD).count());
        PolynomialFunction curve = quartic(near.subList(0, count));
        double reachRad = Math.abs(near.get(count - 1).crankRad);
        double bestRad = 0;
        for (int step = -2000; step <= 2000; step++) {
            double rad = reachRad * step / 2000;
            bestRad = sign * curve.value(rad) > sign * curve.value(bestRad) ? rad : bestRad;
        }
        return new Point(centreRad + bestRad, curve.value(bestRad));
    }

    /** A point counts for no more than its better neighbour, so that one wild reading is not taken for the top. */
    private static double roughExtremeRad(List<Point> points, int sign) {
        int size = points.size();
        double best = Double.NEGATIVE_INFINITY;
        double bestRad = 0;
        for (int i = 0; i < size; i++) {
            double neighbour = Math.max(
                    sign * points.get((i + 1) % size).position, sign * points.get((i + size - 1) % size).position);
            double height = Math.min(sign * points.get(i).position, neighbour);
            if (height > best) {
                best = height;
                bestRad = points.get(i).crankRad;
            }
        }
        return bestRad;
    }

    private static PolynomialFunction quartic(List<Point> points) {
        double[][] powers = new double[points.size()][FEWEST_POINTS];
        double[] positions = new double[points.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = points.get(i).position;
            for (int power = 0; power < FEWEST_POINTS; power++) {
                powers[i][power] = Math.pow(points.get(i).crankRad, power);
            }
        }
        return new PolynomialFunction(new QRDecomposition(new Array2DRowRealMatrix(powers, false))
                .getSolver()
                .solve(new ArrayRealVector(positions, false))
                .toArray());
    }
}
