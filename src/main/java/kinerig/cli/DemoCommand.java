package kinerig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kinerig.daemon.Demo;
import kinerig.daemon.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo", description = "Runs the daemon on three simulated rigs, with their motors turning.")
final class DemoCommand extends Subcommand {
    @Mixin
    DaemonOptions options;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings();
        List<Path> rigs = Demo.files(settings.data());
        return Foreground.run(rigs, true, settings, out(), daemon -> {
            Demo.turn(daemon.controllers());
            out().println("Signed in as the operator: " + daemon.signInLink());
            out().println("The rig files are in " + rigs.get(0).getParent() + ": edit one and watch the page.");
        });
    }
}
