package kinerig.daemon.doctor;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import kinerig.control.Scheduling;
import kinerig.daemon.RigFolders;
import kinerig.daemon.Settings;
import kinerig.support.Clock;

/** Runs every check in turn. */
public final class Doctor {
    private Doctor() {}

    /** Checks these rig files and folders, or else those of the settings, passing on each finding as it is made. */
    public static void examine(Settings settings, List<Path> named, Consumer<Finding> findings) {
        new RigChecks(Clock.SYSTEM, findings).check(RigFolders.files(named.isEmpty() ? settings.rigs() : named));
        Scheduling scheduling = Scheduling.probe();
        findings.accept(
                scheduling.realTime()
                        ? Finding.ok("priority", "the control loop may have real-time priority")
                        : Finding.warn("priority", scheduling.detail()));
        findings.accept(MachineChecks.clock(MachineChecks.kernelClockState()));
        findings.accept(MachineChecks.disk(settings.data().root()));
        findings.accept(MachineChecks.power(Path.of("/sys")));
        findings.accept(ServerChecks.influx(settings.influx()));
        findings.accept(ServerChecks.grafana(settings.grafana()));
    }
}
