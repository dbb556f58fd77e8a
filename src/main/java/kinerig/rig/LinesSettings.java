package kinerig.rig;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import kinerig.support.InputException;
import kinerig.support.Section;
import kinerig.support.Spelling;

/**
 * A serial port on which a sketch prints numbers, one reading to a line.
 *
 * @param columns what each number on a line is; further ones are ignored
 */
public record LinesSettings(String port, int baud, List<String> columns) implements SourceSettings {
    public static final int USUAL_BAUD = 115_200;
    public static final String CRANK = "crank";
    public static final String FOLLOWER = "follower";
    public static final String SKIP = "-";

    private static final Map<String, Integer> MICROS_PER_UNIT =
            Map.of("time_s", 1_000_000, "time_ms", 1000, "time_us", 1);
    private static final List<String> NAMES = List.of(CRANK, FOLLOWER, "time_s", "time_ms", "time_us", SKIP);

    @Override
    public String type() {
        return "serial";
    }

    /** The place of the device's time on a line, from 0, or −1 if it prints none. */
    public int timeColumn() {
        return columns.stream()
                .filter(MICROS_PER_UNIT::containsKey)
                .mapToInt(columns::indexOf)
                .findFirst()
                .orElse(-1);
    }

    /** The microseconds in one unit of the device's time, or 0 if it prints none. */
    public int microsPerTimeUnit() {
        return columns.stream()
                .mapToInt(column -> MICROS_PER_UNIT.getOrDefault(column, 0))
                .sum();
    }

    /**
     * Columns as a rig file would read them.
     *
     * @throws InputException if it would refuse them
     */
    public static List<String> checkedColumns(List<String> typed) {
        Section keys = new Section(Map.of("columns", typed));
        List<String> columns = columns(keys);
        if (!keys.sound()) {
            throw new InputException(keys.problems().get(0).message());
        }
        return columns;
    }

    static LinesSettings read(Section keys) {
        String port = keys.text("port");
        if (port.isBlank() && keys.value("port") instanceof String) {
            keys.problem("port", "port is empty: name a device, such as \"/dev/ttyACM0\"");
        }
        return new LinesSettings(port, keys.whole("baud", 300, 4_000_000, USUAL_BAUD), columns(keys));
    }

    private static List<String> columns(Section keys) {
        List<String> columns = keys.texts("columns", List.of(CRANK, FOLLOWER)).stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        List<String> unknown =
                columns.stream().filter(name -> !NAMES.contains(name)).toList();
        for (String name : unknown) {
            String remedy =
                    name.equals("time") ? "say its unit, with time_s, time_ms or time_us" : Spelling.hint(name, NAMES);
            keys.problem("columns", "columns cannot hold \"" + name + "\": " + remedy);
        }
        for (String name : List.of(CRANK, FOLLOWER)) {
            if (unknown.isEmpty() && Collections.frequency(columns, name) != 1) {
                keys.problem("columns", "columns must name \"" + name + "\" once, in its place on the line");
            }
        }
        if (columns.stream().filter(MICROS_PER_UNIT::containsKey).count() > 1) {
            keys.problem("columns", "columns names more than one time: keep one, and skip the others with \"-\"");
        }
        return columns;
    }
}
