package kinerig.journal;

import java.util.concurrent.atomic.AtomicLong;

/** What has become of one rig's readings and events. Any thread may read it. */
final class Tally {
    final AtomicLong readings = new AtomicLong();
    final AtomicLong journaled = new AtomicLong();
    final AtomicLong leftOutAtRest = new AtomicLong();
    final AtomicLong lostOnDisk = new AtomicLong();
    final AtomicLong lostEvents = new AtomicLong();
}
