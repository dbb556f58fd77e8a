package kinerig.bench;

import java.util.Arrays;
import kinerig.testing.DaemonProcess;

/**
 * From launching the demo until {@code /api/rigs} shows samples from all three rigs, which is a little after the first
 * of them was taken. The argument is the number of starts.
 */
public final class StartTime {
    private StartTime() {}

    public static void main(String[] args) throws Exception {
        double[] seconds = new double[args.length > 0 ? Integer.parseInt(args[0]) : 9];
        try (Scratch scratch = Scratch.make()) {
            // The first start only warms this program's own HTTP client.
            for (int start = -1; start < seconds.length; start++) {
                long began = System.nanoTime();
                try (DaemonProcess demo = DaemonProcess.start(scratch.folder(), "demo")) {
                    while (demo.get("/api/rigs").findValues("samples").stream()
                            .anyMatch(count -> count.asLong() == 0)) {
                        Thread.sleep(5);
                    }
                    seconds[Math.max(start, 0)] = (System.nanoTime() - began) / 1e9;
                }
            }
        }
        Arrays.sort(seconds);
        System.out.printf(
                "start to first sample: median %.2f s, from %.2f to %.2f%n",
                seconds[seconds.length / 2], seconds[0], seconds[seconds.length - 1]);
    }
}
