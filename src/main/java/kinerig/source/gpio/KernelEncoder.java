package kinerig.source.gpio;

import java.io.IOException;

/** An encoder that the kernel has decoded already, so that each event is a signed number of counts. */
final class KernelEncoder extends Encoder {
    private final Edges.Feed device;
    private final Edges steps = new Edges();

    KernelEncoder(Edges.Feed device) {
        this.device = device;
    }

    @Override
    void fetch() throws IOException {
        device.fetch(steps);
    }

    @Override
    void advanceTo(long nanos) {
        while (steps.nextNanos() <= nanos) {
            step(steps.take());
        }
    }

    @Override
    long faults() {
        return steps.faults();
    }
}
