package kinerig.testing;

import java.time.Instant;
import kinerig.support.Clock;

/** Clocks that move only when a test moves them. */
public final class FakeClock implements Clock {
    private volatile long nanos = 1_000_000_000_000L;
    private volatile long wallOffsetMicros =
            Instant.parse("2025-03-01T09:00:00Z").toEpochMilli() * 1000 - nanos / 1000;

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public long wallMicros() {
        return micros() + wallOffsetMicros;
    }

    public synchronized void advanceMicros(long micros) {
        nanos += micros * 1000;
    }

    /** Moves the wall clock alone, as a time server does. */
    public synchronized void stepWallMicros(long micros) {
        wallOffsetMicros += micros;
    }
}
