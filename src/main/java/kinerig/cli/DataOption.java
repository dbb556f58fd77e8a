package kinerig.cli;

import java.nio.file.Path;
import kinerig.support.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --data} option of every command that uses the daemon's folder. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder (default: $KINERIG_DATA, else ~/.local/share/kinerig).")
    @Nullable
    Path given;

    DataFolder folder() {
        return given == null ? DataFolder.usual(System.getenv()) : new DataFolder(given);
    }
}
