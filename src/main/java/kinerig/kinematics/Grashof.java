package kinerig.kinematics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import kinerig.support.InputException;
import kinerig.support.Spelling;

/** The classes of four-bar, by which links can turn fully. */
public enum Grashof {
    CRANK_ROCKER,
    DOUBLE_CRANK,
    DOUBLE_ROCKER,
    /** The link called the rocker turns fully, and the crank only rocks. */
    ROCKER_CRANK,
    /** All four links can lie in one line, where the assemblies meet. */
    CHANGE_POINT,
    TRIPLE_ROCKER;

    /** The keys of a four-bar's lengths, in the order in which they are passed here. */
    static final List<String> LINKS = List.of("ground", "crank", "coupler", "rocker");

    /** Lengths of one link, in mm, that give one class. The ends are left out unless they are equal. */
    public record Interval(double from, double to, Grashof grashof) {}

    /** The name that {@code check} prints, such as {@code crank-rocker}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The classes that a four-bar goes through as one length takes every value at which it can be put together.
     *
     * @throws InputException if it is no four-bar, or the key is none of its lengths
     */
    public static List<Interval> intervals(Blueprint blueprint, String key) {
        if (!blueprint.type().equals("four-bar")) {
            throw new InputException("Grashof's classes are those of a four-bar, and this is a " + blueprint.type());
        }
        if (!LINKS.contains(key)) {
            throw new InputException("\"" + key + "\" is not a length of a four-bar: " + Spelling.hint(key, LINKS));
        }
        double[] lengths = blueprint.dimensions().stream()
                .filter(dimension -> LINKS.contains(dimension.key()))
                .mapToDouble(Dimension::value)
                .toArray();
        return intervals(lengths, LINKS.indexOf(key));
    }

    static List<Interval> intervals(double[] lengths, int link) {
        double p = lengths[(link + 1) % 4];
        double q = lengths[(link + 2) % 4];
        double r = lengths[(link + 3) % 4];
        double longest = p + q + r;
        double shortest = Math.max(0, 2 * Math.max(p, Math.max(q, r)) - longest);
        // The class changes only where two links together are as long as the other two.
        double[] edges = DoubleStream.of(p + q - r, p - q + r, q + r - p, longest)
                .sorted()
                .toArray();
        List<Interval> intervals = new ArrayList<>();
        double from = shortest;
        for (double to : edges) {
            if (to - from > Step.TIGHT * longest) {
                double[] trial = lengths.clone();
                trial[link] = (from + to) / 2;
                intervals.add(new Interval(from, to, of(trial)));
                if (to < longest) {
                    intervals.add(new Interval(to, to, CHANGE_POINT));
                }
                from = to;
            }
        }
        return List.copyOf(intervals);
    }

    static Grashof of(double... lengths) {
        double excess = excess(lengths);
        if (Math.abs(excess) <= Step.TIGHT * (lengths[2] + lengths[3])) {
            return CHANGE_POINT;
        }
        return excess > 0
                ? TRIPLE_ROCKER
                : List.of(DOUBLE_CRANK, CRANK_ROCKER, DOUBLE_ROCKER, ROCKER_CRANK)
                        .get(shortest(lengths));
    }

    /** The shortest and the longest together, less the other two. */
    static double excess(double... lengths) {
        double[] sorted = DoubleStream.of(lengths).sorted().toArray();
        return sorted[0] + sorted[3] - sorted[1] - sorted[2];
    }

    /** Grashof's comparison with these lengths in it. */
    static String reason(double... lengths) {
        double[] sorted = DoubleStream.of(lengths).sorted().toArray();
        String ends = "shortest + longest (" + Words.number(sorted[0] + sorted[3]) + ")";
        String others = " the other two (" + Words.number(sorted[1] + sorted[2]) + ")";
        return switch (of(lengths)) {
            case CHANGE_POINT -> ends + " =" + others;
            case TRIPLE_ROCKER -> ends + " >" + others;
            default -> ends + " <" + others + ", and the " + LINKS.get(shortest(lengths)) + " is shortest";
        };
    }

    private static int shortest(double... lengths) {
        return IntStream.range(0, 4)
                .boxed()
                .min(Comparator.comparingDouble(link -> lengths[link]))
                .orElseThrow();
    }
}
