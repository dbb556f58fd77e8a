package kinerig.daemon;

import java.util.List;
import kinerig.control.ControlLoop;
import kinerig.control.RigController;
import kinerig.measure.EventSink;
import kinerig.measure.Reading;
import kinerig.measure.Sample;
import kinerig.measure.SampleSink;
import kinerig.rig.Rig;
import kinerig.source.Source;
import kinerig.source.Sources;
import kinerig.support.Clock;

/** A running source with its controller in the loop. It lasts until the rig file's {@code [source]} changes. */
final class Hookup {
    private final ControlLoop loop;
    private final Source source;
    private final RigController controller;

    Hookup(Rig rig, ControlLoop loop, SampleSink journal, SampleSink feed, EventSink events, Clock clock) {
        this.loop = loop;
        source = Sources.open(rig, clock, events);
        controller = new RigController(rig, source, List.of(new FreshStart(), journal, feed), events, clock);
        source.start();
        loop.add(controller);
    }

    RigController controller() {
        return controller;
    }

    Source.Losses losses() {
        return source.losses();
    }

    void tryHoming() {}

    void close() {
        loop.remove(controller);
        source.close();
    }

    /** The journal and the feed outlive a source. To them, the first reading of the next one is a restart. */
    private static final class FreshStart implements SampleSink {
        private boolean begun;

        @Override
        public void accept(Rig rig, Reading reading, Sample sample) {
            if (!begun) {
                begun = true;
                reading.flags |= Reading.RESTART;
            }
        }
    }
}
