package kinerig.control;

/**
 * How the kernel schedules the control thread.
 *
 * @param detail a sentence for people: the priority, or why there is none and how to get it
 */
public record Scheduling(boolean realTime, String detail) {
    /** The SCHED_FIFO priority asked for. It is below the 50 of the interrupt threads that bring the readings in. */
    public static final int PRIORITY = 40;

    static Scheduling ordinary(String why) {
        return new Scheduling(
                false, "The control loop has ordinary priority, so other work can delay it: " + why + ".");
    }
}
