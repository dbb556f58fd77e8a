package kinerig.analysis.svg;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import kinerig.kinematics.Sketch;
import kinerig.kinematics.Sketch.Part;

/**
 * Maps a sketch's millimetres to pixels.
 *
 * @param scale pixels to the millimetre
 * @param originX where the point (0, 0) is drawn
 */
record Viewport(double scale, double originX, double originY) {
    private static final int MARGIN = 34;

    /** The largest view that holds every part in every one of the poses. */
    static Viewport fitting(Sketch sketch, List<double[]> poses, int width, int height) {
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        for (double[] pose : poses) {
            for (Part part : sketch.parts()) {
                double[] xy = extent(part, pose);
                for (int i = 0; i < xy.length; i += 2) {
                    x.accept(xy[i]);
                    y.accept(xy[i + 1]);
                }
            }
        }
        double scale = Math.min(
                (width - 2 * MARGIN) / Math.max(x.getMax() - x.getMin(), 1e-9),
                (height - 2 * MARGIN) / Math.max(y.getMax() - y.getMin(), 1e-9));
        return new Viewport(
                scale,
                (width - scale * (x.getMin() + x.getMax())) / 2,
                (height + scale * (y.getMin() + y.getMax())) / 2);
    }

    /** Points given as x and y in turn, in pixels. */
    double[] pixels(double[] mm) {
        double[] pixels = new double[mm.length];
        Arrays.setAll(pixels, i -> i % 2 == 0 ? originX + scale * mm[i] : originY - scale * mm[i]);
        return pixels;
    }

    /** The points that a part hangs on, in mm. */
    static double[] anchors(Part part, double[] pose) {
        return part.points().stream()
                .flatMapToDouble(point -> DoubleStream.of(pose[2 * point], pose[2 * point + 1]))
                .toArray();
    }

    /** A body's outline where it lies in a pose, in mm. */
    static double[] outline(Part body, double[] pose) {
        double[] at = anchors(body, pose);
        double turn = Math.atan2(at[3] - at[1], at[2] - at[0]);
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double[] xy = new double[body.outline().size()];
        for (int i = 0; i < xy.length; i += 2) {
            xy[i] = at[0] + cos * body.outline().get(i) - sin * body.outline().get(i + 1);
            xy[i + 1] =
                    at[1] + sin * body.outline().get(i) + cos * body.outline().get(i + 1);
        }
        return xy;
    }

    private static double[] extent(Part part, double[] pose) {
        double[] at = anchors(part, pose);
        return switch (part.shape()) {
            case BODY -> outline(part, pose);
            case DISC -> {
                double radius = part.outline().get(0);
                yield new double[] {at[0] - radius, at[1] - radius, at[0] + radius, at[1] + radius};
            }
            case SLIDER -> Arrays.copyOf(at, 2);
            default -> at;
        };
    }
}
