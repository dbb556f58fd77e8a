package kinerig.kinematics;

import java.util.stream.DoubleStream;

/** Collects the points of a drawing, for {@link Mechanism#points}. */
final class Points {
    private final DoubleStream.Builder xy = DoubleStream.builder();

    Points at(double x, double y) {
        xy.add(x).add(y);
        return this;
    }

    Points polar(double x, double y, double radius, double rad) {
        return at(x + radius * Math.cos(rad), y + radius * Math.sin(rad));
    }

    /** Adds two points, which place a body: its centre, and one on its x axis. */
    Points hand(double x, double y, double radius, double rad) {
        return at(x, y).polar(x, y, radius, rad);
    }

    double[] toArray() {
        return xy.build().toArray();
    }
}
