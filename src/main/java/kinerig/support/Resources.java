package kinerig.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** What the jar carries besides code. Paths are below {@code kinerig/}, such as {@code rigs/four-bar.toml}. */
public final class Resources {
    private Resources() {}

    public static String text(String path) {
        try (InputStream in = Resources.class.getResourceAsStream("/kinerig/" + path)) {
            return new String(
                    Objects.requireNonNull(in, () -> "the jar lacks " + path).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The release's version number. */
    public static String version() {
        return Objects.requireNonNullElse(Resources.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
