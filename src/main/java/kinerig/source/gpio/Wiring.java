package kinerig.source.gpio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import kinerig.rig.GpioSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Claims the parts of one rig, and lets them go again in the opposite order, whatever fails. */
final class Wiring implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Wiring.class);

    private final Pi pi;
    private final Pins pins;
    private final Deque<AutoCloseable> claimed = new ArrayDeque<>();

    Wiring(Pi pi) throws IOException {
        this.pi = pi;
        pins = pi.pins().open();
        claimed.push(pins);
    }

    Encoder encoder(GpioSettings.Encoder settings) throws IOException {
        if (settings instanceof GpioSettings.OnPins onPins) {
            return new PinEncoder(pins.input(onPins.a()), pins.input(onPins.b()));
        }
        InputDevice device = keep(InputDevice.open(((GpioSettings.InKernel) settings).device()));
        device.useSteadyClock();
        return new KernelEncoder(device);
    }

    Pins.@Nullable Input input(@Nullable Integer pin) throws IOException {
        return pin == null ? null : pins.input(pin);
    }

    MotorDriver motor(GpioSettings.Motor settings) throws IOException {
        PwmChannel pwm = keep(
                PwmChannel.claim(pi.pwmChannel(settings.pwmPin()), settings.pwmHz(), MotorNotes.of(pi.environment())));
        Integer backwardPin = settings.backwardPin();
        Pins.Output backward = backwardPin == null ? high -> {} : pins.output(backwardPin);
        return keep(new MotorDriver(pwm, pins.output(settings.forwardPin()), backward));
    }

    @Override
    public void close() {
        while (!claimed.isEmpty()) {
            try {
                claimed.pop().close();
            } catch (Exception e) {
                LOG.error("A GPIO output could not be switched off or released: {}", e.toString());
            }
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
        claimed.push(part);
        return part;
    }
}
