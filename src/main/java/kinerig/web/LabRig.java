package kinerig.web;

import kinerig.control.RigController;
import kinerig.rig.Rig;

/** One running rig. Any of the server's threads may call any method. */
public interface LabRig {
    /** The revision in force. */
    Rig rig();

    /** The controller in use now. The server asks again for each request. */
    RigController controller();

    /** The same feed for as long as the rig is in the lab. */
    LiveFeed feed();

    /**
     * Reads the rig's file again, which the server has just changed, and returns once it is in force.
     *
     * @throws kinerig.support.InputException if the file is broken, in which case the old revision stays
     */
    void reload();
}
