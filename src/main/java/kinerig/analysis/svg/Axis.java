package kinerig.analysis.svg;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kinerig.support.Numbers;

/** A range of values with round numbers to mark on it. */
record Axis(double from, double to, double step) {
    /** An axis over exactly this range, with about so many marks. */
    static Axis exactly(double from, double to, int marks) {
        double span = to - from;
        boolean wholeTurns = span >= 360 && span % 360 == 0 && from % 90 == 0;
        return span > 0 ? new Axis(from, to, wholeTurns ? span / 4 : roundStep(span / marks)) : around(from, to, marks);
    }

    /** An axis that holds this range and ends on marks. */
    static Axis around(double least, double greatest, int marks) {
        if (!(least <= greatest)) {
            return new Axis(0, 1, 0.5);
        }
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        // Rounding errors on a level line are not worth magnifying.
        double margin = greatest - least > 1e-5 * Math.max(size, 1) ? 0 : size < 1e-5 ? 1 : size / 2;
        double step = roundStep((greatest - least + 2 * margin) / marks);
        return new Axis(
                step * Math.floor((least - margin) / step + 1e-4),
                step * Math.ceil((greatest + margin) / step - 1e-4),
                step);
    }

    /** The least of 1, 2 or 5 times a power of ten that is no smaller than the given step. */
    static double roundStep(double step) {
        double power = Math.pow(10, Math.floor(Math.log10(step)));
        return power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(m -> m * power >= step)
                        .findFirst()
                        .orElse(10);
    }

    double[] marks() {
        double first = Math.ceil(from / step - 1e-9);
        return IntStream.rangeClosed(0, (int) (Math.floor(to / step + 1e-9) - first))
                .mapToDouble(i -> (first + i) * step)
                .toArray();
    }

    /** Where a value lies, from 0 at one end to 1 at the other. */
    double share(double value) {
        return (value - from) / (to - from);
    }

    static String label(double mark) {
        return Numbers.significant(mark, 10).replace('-', '−');
    }
}
