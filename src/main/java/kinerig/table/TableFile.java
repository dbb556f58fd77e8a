package kinerig.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import kinerig.measure.Reading;
import kinerig.measure.Recording;
import kinerig.rig.Rig;
import kinerig.support.InputException;
import kinerig.support.TextFiles;

/** Opens a user's table. */
public final class TableFile {
    private TableFile() {}

    /**
     * Finds the table's columns, whose values it gives in the raw units of the rig. Times start at zero.
     *
     * @throws InputException if the file cannot be read or is ambiguous
     */
    public static Recording open(Path file, Rig rig, TableOptions options) {
        List<String[]> rows =
                TextFiles.read(file, 1 << 28).lines().map(l -> l.split("[,\t]")).toList();
        int time = find(rows.get(0), "time");
        int crank = find(rows.get(0), "crank|wheel|input|theta");
        int follower = find(rows.get(0), "follower|slide|piston|rocker|output|displacement");
        if (crank < 0 || follower < 0) {
            throw new InputException(file + ":1: the header must name a crank and a follower column");
        }
        return new Recording() {
            @Override
            public String name() {
                return file.toString();
            }

            @Override
            public boolean timed() {
                return time >= 0;
            }

            @Override
            public long estimatedSize() {
                return rows.size() - 1L;
            }

            @Override
            public List<String> notes() {
                return List.of("crank is column " + (crank + 1) + ", follower is column " + (follower + 1));
            }

            @Override
            public void forEach(Consumer<Reading> action) {
                Reading reading = new Reading();
                for (int i = 1; i < rows.size(); i++) {
                    String[] row = rows.get(i);
                    long micros = timed() ? Math.round(1e6 * Double.parseDouble(row[time])) : i;
                    reading.set(micros, Double.parseDouble(row[crank]), Double.parseDouble(row[follower]));
                    reading.flags = timed() ? 0 : Reading.UNTIMED;
                    action.accept(reading);
                }
            }
        };
    }

    private static int find(String[] header, String names) {
        return IntStream.range(0, header.length)
                .filter(i -> header[i].toLowerCase(Locale.ROOT).matches(".*(" + names + ").*"))
                .findFirst()
                .orElse(-1);
    }
}
