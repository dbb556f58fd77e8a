package kinerig.analysis.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Readings in arrays, unwrapped but otherwise raw. Nothing changes the arrays once they are here. */
final class Rows {
    /** Each side of a row, the time over which the crank's rate is taken: long enough to smooth an encoder's steps. */
    private static final double RATE_WINDOW_SECONDS = 0.01;

    final boolean timed;

    /** With no times, these only give the order. */
    final double[] seconds;

    final double[] crank;
    final double[] follower;

    /** Whether a row starts a stretch: what the rig did just before it is not known. */
    final boolean[] fresh;

    /** The crank's reading per second, centred on each row. The live loop's estimate lags, which would bias a fit. */
    final double[] rate;

    /** The same per second². */
    final double[] acceleration;

    Rows(boolean timed, double[] seconds, double[] crank, double[] follower, boolean[] fresh) {
        this.timed = timed;
        this.seconds = seconds;
        this.crank = crank;
        this.follower = follower;
        this.fresh = fresh;
        rate = perSecond(crank);
        acceleration = perSecond(rate);
    }

    private Rows(Rows all, int[] picked) {
        timed = all.timed;
        seconds = pick(all.seconds, picked);
        crank = pick(all.crank, picked);
        follower = pick(all.follower, picked);
        rate = pick(all.rate, picked);
        acceleration = pick(all.acceleration, picked);
        fresh = new boolean[picked.length];
        for (int i = 0; i < picked.length; i++) {
            fresh[i] = i == 0 || all.fresh[picked[i]] || picked[i] != picked[i - 1] + 1;
        }
    }

    int size() {
        return crank.length;
    }

    /** Some of the rows, each with the rate that it has here. */
    Rows only(IntPredicate wanted) {
        return new Rows(this, IntStream.range(0, size()).filter(wanted).toArray());
    }

    /** About this many rows from all over. The golden ratio keeps them out of step with the crank. */
    Rows scattered(int count) {
        if (size() <= count) {
            return this;
        }
        BitSet picked = new BitSet();
        for (int i = 0; i < count; i++) {
            picked.set((int) (i * 0.6180339887 % 1 * size()));
        }
        return only(picked::get);
    }

    /** The rows as if the bad ones had never been read, so that they spoil no neighbour's rate. */
    Rows without(BitSet bad) {
        if (bad.isEmpty()) {
            return this;
        }
        int[] kept = IntStream.range(0, size()).filter(i -> !bad.get(i)).toArray();
        boolean[] starts = new boolean[kept.length];
        for (int i = 0, row = 0; i < kept.length; i++) {
            for (; row <= kept[i]; row++) {
                starts[i] |= fresh[row];
            }
        }
        return new Rows(timed, pick(seconds, kept), pick(crank, kept), pick(follower, kept), starts);
    }

    /** The highest of some readings less the lowest. */
    static double span(double[] readings) {
        var range = Arrays.stream(readings).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private double[] perSecond(double[] values) {
        double[] rates = new double[values.length];
        for (int from = 0, to = 1; timed && from < values.length; from = to++) {
            while (to < values.length && !fresh[to]) {
                to++;
            }
            double stepSeconds = (seconds[to - 1] - seconds[from]) / Math.max(1, to - 1 - from);
            int reach = (int) Math.max(1, Math.min(100, RATE_WINDOW_SECONDS / stepSeconds));
            for (int i = from; i < to; i++) {
                int early = Math.max(from, i - reach);
                int late = Math.min(to - 1, i + reach);
                double span = seconds[late] - seconds[early];
                rates[i] = span > 0 ? (values[late] - values[early]) / span : 0;
            }
        }
        return rates;
    }

    private static double[] pick(double[] values, int[] picked) {
        double[] some = new double[picked.length];
        for (int i = 0; i < picked.length; i++) {
            some[i] = values[picked[i]];
        }
        return some;
    }
}
