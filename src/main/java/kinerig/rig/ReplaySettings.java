package kinerig.rig;

import java.nio.file.Path;
import kinerig.support.Section;

/** A recording played at its own pace. */
public record ReplaySettings(Path file) implements SourceSettings {
    @Override
    public String type() {
        return "replay";
    }

    static ReplaySettings read(Section keys, Path folder) {
        return new ReplaySettings(folder.resolve(keys.text("file")));
    }
}
