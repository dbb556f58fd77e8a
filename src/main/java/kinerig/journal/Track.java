package kinerig.journal;

import kinerig.journal.store.Appender;
import kinerig.journal.store.Shelf;
import kinerig.journal.store.Tally;
import kinerig.rig.Rig;
import kinerig.support.Clock;

/** One rig's path from the control thread to the disk. */
record Track(RigJournal inlet, Recorder recorder, Appender appender) {
    static Track of(Rig rig, Clock clock, Shelf shelf, long offsetMicros, long spacingMicros) {
        Tally tally = new Tally();
        Appender appender = new Appender(shelf, tally);
        return new Track(
                new RigJournal(rig, clock, tally),
                new Recorder(rig, offsetMicros, spacingMicros, appender, tally),
                appender);
    }

    void drain() {
        inlet.drainTo(recorder);
    }
}
