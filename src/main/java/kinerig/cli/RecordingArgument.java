package kinerig.cli;

import kinerig.measure.Recording;
import kinerig.rig.Rig;
import kinerig.support.DataFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The second argument of a command that takes {@code RIG FILE_OR_RUN}. The command declares {@code RIG}, at index 0. */
final class RecordingArgument {
    @Parameters(
            index = "1",
            paramLabel = "FILE_OR_RUN",
            description = "A table (CSV, TSV, spaced text or xlsx), or a run's id or label, or \"last\".")
    String fileOrRun = "";

    @Mixin
    RecordingOptions options = new RecordingOptions();

    /** The readings in the raw units of this rig. Print their notes on standard error after the first pass. */
    Recording open(Rig rig) {
        return options.open(fileOrRun, rig);
    }

    DataFolder dataFolder() {
        return options.data.folder();
    }
}
