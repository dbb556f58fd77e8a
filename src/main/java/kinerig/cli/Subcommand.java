package kinerig.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the two streams, and an exit status from {@link Main} to return. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    /** For results. It is flushed when the command ends. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress, notes and errors. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
