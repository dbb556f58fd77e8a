package kinerig.cli;

import java.nio.file.Path;
import kinerig.measure.Recording;
import kinerig.rig.Rig;
import kinerig.support.DataFolder;
import kinerig.table.DecimalMark;
import kinerig.table.TableFile;
import kinerig.table.TableOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The second argument of a command that takes {@code RIG FILE_OR_RUN}, with {@code --data} and the options that settle
 * an ambiguous table. The command declares {@code RIG} itself, at index 0.
 */
final class RecordingArgument {
    @Parameters(index = "1", paramLabel = "FILE_OR_RUN", description = "A table (CSV, TSV or xlsx), or a run's id.")
    String fileOrRun = "";

    @Option(names = "--columns", paramLabel = "LIST", description = "The table's columns.")
    @Nullable
    String columns;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The table's decimal mark.")
    @Nullable
    DecimalMark decimal;

    @Mixin
    DataOption data = new DataOption();

    /** The readings in the raw units of this rig. Print their notes on standard error after the first pass. */
    Recording open(Rig rig) {
        return TableFile.open(Path.of(fileOrRun), rig, new TableOptions(columns, sheet, decimal));
    }

    DataFolder dataFolder() {
        return data.folder();
    }
}
