package kinerig.control;

import java.util.concurrent.CompletableFuture;
import kinerig.support.RealTime;

/**
 * How the kernel schedules the control thread.
 *
 * @param detail a sentence for people: the priority, or why there is none and how to get it
 */
public record Scheduling(boolean realTime, String detail) {
    /** What a control loop would be given here, found on a thread that ends at once. */
    public static Scheduling probe() {
        return CompletableFuture.supplyAsync(
                        () -> raise(RealTime.prepareThisThread()), job -> new Thread(job, "kinerig-probe").start())
                .join();
    }

    /** Asks for real-time priority for the thread with this kernel id. */
    static Scheduling raise(int threadId) {
        String granted = "The control loop has real-time priority (SCHED_FIFO " + RealTime.PRIORITY + ").";
        return RealTime.raise(threadId).map(Scheduling::ordinary).orElse(new Scheduling(true, granted));
    }

    static Scheduling ordinary(String why) {
        return new Scheduling(
                false, "The control loop has ordinary priority, so other work can delay it: " + why + ".");
    }
}
