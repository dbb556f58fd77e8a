package kinerig.analysis.calibration;

/**
 * The crank's speed and acceleration at each row, centred on it; the live loop's estimate lags, which would bias a fit.
 * They are smoothed hard. The noise in a speed is a change that the follower does not answer, and a fit would take that
 * as proof that there is no delay.
 */
final class Rates {
    private static final double NARROW_SECONDS = 0.01;
    private static final double WIDE_SECONDS = 0.25;
    private static final double WIDE_RAD = Math.toRadians(35);

    /** A smooth speed this many times the usual distance from the narrow one has smeared a real change. */
    private static final double SMEARED = 6;

    private final double[] seconds;
    private final int from;
    private final int size;
    private final double stepSeconds;

    /** For one unbroken stretch of rows. */
    Rates(double[] seconds, int from, int to) {
        this.seconds = seconds;
        this.from = from;
        size = to - from;
        stepSeconds = (seconds[to - 1] - seconds[from]) / Math.max(1, size - 1);
    }

    /** Fills in the stretch's part of {@code rate} and {@code acceleration}, in readings and seconds. */
    void fill(double[] crank, double radPerReading, double[] rate, double[] acceleration) {
        double[] narrow = perSecond(crank);
        int[] reach = reaches(narrow, radPerReading);
        // Smoothing twice and taking 2 · once − twice undoes the flattening of a ripple.
        double[] once = averaged(narrow, reach);
        double[] twice = averaged(once, reach);
        double usual = 0;
        for (int i = 0; i < size; i++) {
            rate[from + i] = 2 * once[i] - twice[i];
            usual += Math.abs(rate[from + i] - narrow[i]) / size;
        }
        for (int i = 0; i < size; i++) {
            rate[from + i] = Math.abs(rate[from + i] - narrow[i]) > SMEARED * usual ? narrow[i] : rate[from + i];
        }
        System.arraycopy(perSecond(rate), 0, acceleration, from, size);
    }

    private double[] perSecond(double[] values) {
        int reach = (int) Math.max(1, Math.min(size, NARROW_SECONDS / stepSeconds));
        double[] rates = new double[size];
        for (int i = 0; i < size; i++) {
            int early = from + Math.max(0, i - reach);
            int late = from + Math.min(size - 1, i + reach);
            double span = seconds[late] - seconds[early];
            rates[i] = span > 0 ? (values[late] - values[early]) / span : 0;
        }
        return rates;
    }

    /** How many rows each side to average over: a tenth of a turn, which the speed's ripple outlasts. */
    private int[] reaches(double[] rates, double radPerReading) {
        int[] reach = new int[size];
        for (int i = 0; i < size; i++) {
            double window = Math.min(WIDE_SECONDS, WIDE_RAD / Math.abs(rates[i] * radPerReading));
            reach[i] = (int) Math.min(Math.min(i, size - 1 - i), window / stepSeconds);
        }
        return reach;
    }

    private double[] averaged(double[] values, int[] reach) {
        double[] sums = new double[size + 1];
        for (int i = 0; i < size; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        double[] means = new double[size];
        for (int i = 0; i < size; i++) {
            means[i] = (sums[i + reach[i] + 1] - sums[i - reach[i]]) / (2 * reach[i] + 1);
        }
        return means;
    }
}
