package kinerig.web;

import kinerig.rig.Rig;

/** One running rig. Any of the server's threads may call any method. */
public interface LabRig {
    /** The revision in force. */
    Rig rig();

    /** The same feed for as long as the rig is in the lab. */
    LiveFeed feed();

    /**
     * Reads the rig's file again, which the server has just changed, and returns once it is in force.
     *
     * @throws kinerig.support.InputException if the file is broken, in which case the old revision stays
     */
    void reload();
}
