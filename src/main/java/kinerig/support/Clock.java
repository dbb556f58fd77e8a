package kinerig.support;

import java.time.Instant;

/** The daemon's two clocks. Every {@code timeMicros} and {@code nowMicros} in the code is on the steady one. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public long wallMicros() {
            Instant now = Instant.now();
            return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
        }
    };

    /** The steady clock: it never steps, and its origin means nothing. */
    long nanos();

    /** The wall clock, since 1970. It can step either way, since a Pi has no battery clock. */
    long wallMicros();

    /** The steady clock in microseconds. */
    default long micros() {
        return Math.floorDiv(nanos(), 1000);
    }
}
