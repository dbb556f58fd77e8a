package kinerig.control;

import org.HdrHistogram.Histogram;

/**
 * How punctual the loop was over some time. Lateness is from a tick's deadline to its start, in microseconds, to 1%.
 *
 * @param missedTicks deadlines that passed while an earlier tick was late or still at work
 */
public record LoopTiming(long ticks, long missedTicks, long p50Us, long p99Us, long p999Us, long maxUs) {
    public static LoopTiming of(Histogram lateness, long missedTicks) {
        return new LoopTiming(
                lateness.getTotalCount(),
                missedTicks,
                lateness.getValueAtPercentile(50),
                lateness.getValueAtPercentile(99),
                lateness.getValueAtPercentile(99.9),
                lateness.getMaxValue());
    }
}
