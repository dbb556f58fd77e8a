package kinerig.journal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kinerig.journal.format.Frame;
import kinerig.journal.format.Ranges;
import kinerig.journal.format.Ranges.Range;
import kinerig.support.AtomicFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file that says which ranges of which segments have been shipped. Each line has its own checksum, and losing one
 * only means that its range is sent again.
 */
record Cursor(Path file) {
    private static final Logger LOG = LoggerFactory.getLogger(Cursor.class);
    private static final String FIRST_LINE = "kinerig shipped 1\n";
    private static final Pattern LINE = Pattern.compile("(?m)^((\\d{1,15}) (\\d{1,15}) (\\d{1,15})) ([0-9a-f]{1,8})\n");
    private static final int MAX_BYTES = 16 << 20;

    /** The shipped ranges by segment number. */
    Map<Long, Ranges> read() {
        Map<Long, Ranges> shipped = new HashMap<>();
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(MAX_BYTES), ISO_8859_1);
            int sound = text.startsWith(FIRST_LINE) ? FIRST_LINE.length() : 0;
            for (Matcher line = LINE.matcher(text); line.find(); ) {
                if (line.group(5).equals(Frame.checksum(line.group(1)))) {
                    shipped.computeIfAbsent(Long.valueOf(line.group(2)), number -> new Ranges())
                            .add(Long.parseLong(line.group(3)), Long.parseLong(line.group(4)));
                    sound += line.group().length();
                }
            }
            if (sound < text.length() || text.isEmpty()) {
                LOG.warn("{} is damaged, so some points will be sent to InfluxDB again. That does no harm.", file);
            }
        } catch (NoSuchFileException nothingShippedYet) {
            return shipped;
        } catch (IOException e) {
            LOG.warn("Cannot read {} ({}), so points will be sent to InfluxDB again.", file, DiskErrors.cause(e));
        }
        return shipped;
    }

    void write(List<Shelved> segments) throws IOException {
        StringBuilder text = new StringBuilder(FIRST_LINE);
        for (Shelved shelved : segments) {
            for (Range range : shelved.shipped()) {
                String line = shelved.segment().number() + " " + range.from() + " " + range.to();
                text.append(line).append(' ').append(Frame.checksum(line)).append('\n');
            }
        }
        AtomicFiles.write(file, text.toString());
    }
}
