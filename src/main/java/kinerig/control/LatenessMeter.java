package kinerig.control;

import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/** Takes each tick's lateness from the control thread, which never waits for it, and sums it up for the others. */
final class LatenessMeter {
    private static final long LATEST_MICROS = 600_000_000;
    private static final int DIGITS = 2;

    private final SingleWriterRecorder recorder = new SingleWriterRecorder(LATEST_MICROS, DIGITS);
    private final AtomicLong missed = new AtomicLong();
    private final Histogram total = new Histogram(LATEST_MICROS, DIGITS);
    private final Histogram interval = new Histogram(LATEST_MICROS, DIGITS);
    private Histogram recycled = recorder.getIntervalHistogram();
    private long missedBeforeInterval;

    /** For the control thread. */
    void record(long latenessMicros, long missedTicks) {
        recorder.recordValue(Math.max(0, Math.min(latenessMicros, LATEST_MICROS)));
        if (missedTicks > 0) {
            missed.addAndGet(missedTicks);
        }
    }

    synchronized LoopTiming sinceStart() {
        collect();
        return LoopTiming.of(total, missed.get());
    }

    synchronized Histogram histogram() {
        collect();
        return total.copy();
    }

    synchronized LoopTiming takeInterval() {
        collect();
        long missedNow = missed.get();
        LoopTiming timing = LoopTiming.of(interval, missedNow - missedBeforeInterval);
        missedBeforeInterval = missedNow;
        interval.reset();
        return timing;
    }

    private void collect() {
        recycled = recorder.getIntervalHistogram(recycled);
        total.add(recycled);
        interval.add(recycled);
    }
}
