package kinerig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kinerig.testing.Influxd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package, installed by the real dpkg into a throw-away copy of this machine's system folders. */
class PackageIT {
    @Test
    void itInstallsRunsUnprivilegedAndKeepsARunThroughAnUpgrade(@TempDir Path folder) throws Exception {
        boolean root = System.getProperty("user.name").equals("root");
        assumeTrue(root || System.getenv("CI") != null, "installing the package needs root, even on overlays");
        try (Influxd influx = Influxd.open(folder)) {
            List<String> command = new ArrayList<>(root ? List.of() : List.of("sudo", "-n"));
            command.addAll(List.of("packaging/try-package", System.getProperty("kinerig.deb"), influx.url()));
            Process script =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(script.getInputStream().readAllBytes(), UTF_8);

            assertThat(script.waitFor()).as(output).isZero();
            assertThat(output.lines())
                    .containsSubsequence(
                            "installed", "unit verified", "demo shipped", "run kept", "service ran", "removed");
        }
    }
}
