package kinerig.rig;

import java.util.List;
import kinerig.support.Section;

/** A serial port on which a sketch prints numbers, one reading to a line. */
public record LinesSettings(String port, int baud, List<String> columns) implements SourceSettings {
    @Override
    public String type() {
        return "serial";
    }

    static LinesSettings read(Section keys) {
        return new LinesSettings(
                keys.text("port"),
                keys.whole("baud", 300, 4_000_000, 115_200),
                keys.texts("columns", List.of("crank", "follower")));
    }
}
