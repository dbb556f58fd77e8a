package kinerig.control;

import java.util.concurrent.CompletableFuture;

/**
 * How the kernel schedules the control thread.
 *
 * @param detail a sentence for people: the priority, or why there is none and how to get it
 */
public record Scheduling(boolean realTime, String detail) {
    /** The SCHED_FIFO priority asked for. It is below the 50 of the interrupt threads that bring the readings in. */
    public static final int PRIORITY = 40;

    /** What a control loop would be given here, found on a thread that ends at once. */
    public static Scheduling probe() {
        return CompletableFuture.supplyAsync(
                        () -> RealTime.raise(RealTime.prepareThisThread()),
                        job -> new Thread(job, "kinerig-probe").start())
                .join();
    }

    static Scheduling ordinary(String why) {
        return new Scheduling(
                false, "The control loop has ordinary priority, so other work can delay it: " + why + ".");
    }
}
