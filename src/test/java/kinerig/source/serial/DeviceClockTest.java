package kinerig.source.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceClockTest {
    private static final long TOP = 1L << 32;

    private final DeviceClock clock = new DeviceClock(DeviceClock.MICROS_32_BIT);

    @ParameterizedTest
    @ValueSource(doubles = {0, 50, -5000, 5000})
    void followsADriftingClockThroughRollOversAndBursts(double fastPpm) {
        SplittableRandom random = new SplittableRandom(1);
        long last = 0;
        long worstMiss = 0;
        long worstStepMiss = 0;
        int reboots = 0;
        for (long taken = 0; taken < 3 * 3600_000_000L; taken += 20_000) {
            long arrival = (taken / 16_000 + 1) * 16_000 + random.nextInt(3000);
            long steady = clock.toSteady(Math.round(taken * (1 + fastPpm / 1e6)) % TOP, arrival);
            if (taken > 300_000_000) {
                worstMiss = Math.max(worstMiss, Math.abs(steady - taken));
                worstStepMiss = Math.max(worstStepMiss, Math.abs(steady - last - 20_000));
            }
            reboots += clock.rebooted() ? 1 : 0;
            last = steady;
        }
        assertThat(reboots).isZero();
        assertThat(worstMiss).as("the promptest readings are 4 ms late").isLessThan(6000);
        assertThat(worstStepMiss).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.9, 1.1, 5})
    void aRecordingAtAnyOtherPaceKeepsItsSpacing(double pace) {
        for (long time = 0; time < 100_000_000; time += 20_000) {
            assertThat(clock.toSteady(time, 777 + Math.round(time * pace))).isEqualTo(777 + time);
        }
    }

    @Test
    void aSignedCountRollsOverToo() {
        clock.toSteady(Integer.MAX_VALUE - 499, 0);
        assertThat(clock.toSteady(Integer.MIN_VALUE + 500, 0)).isEqualTo(1000);
    }

    @Test
    void aRollOverDuringASilenceIsNoReboot() {
        clock.toSteady(TOP - 30_000_000, 0);
        assertThat(clock.toSteady(10_000_000, 40_010_000)).isEqualTo(40_000_000);
        assertThat(clock.rebooted()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(longs = {5_000_000, TOP - 600_000})
    void aRebootIsSeenEvenNearTheTopOfTheCount(long uptimeMicros) {
        clock.toSteady(uptimeMicros, 0);
        assertThat(clock.toSteady(1000, 2_000_000)).isEqualTo(2_000_000);
        assertThat(clock.rebooted()).isTrue();
        assertThat(clock.toSteady(2000, 2_000_000)).isEqualTo(2_001_000);
        assertThat(clock.rebooted()).isFalse();
    }

    @Test
    void aClockThatIsSetForwardDoesNotTakeTheReadingsWithIt() {
        clock.toSteady(0, 0);
        assertThat(clock.toSteady(1_700_000_000_000_000L, 20_000)).isEqualTo(20_000);
    }

    @Test
    void timesRiseThroughRepeatsAndResets() {
        clock.toSteady(0, 0);
        assertThat(clock.toSteady(0, 0)).isEqualTo(1);
        assertThat(clock.toSteady(5_000_000, 0)).isEqualTo(5_000_000);
        clock.reset();
        assertThat(clock.toSteady(0, 100)).isGreaterThan(5_000_000);
    }
}
