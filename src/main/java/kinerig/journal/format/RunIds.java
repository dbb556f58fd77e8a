package kinerig.journal.format;

import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;

/** Names runs so that the name is safe in a URL, a file's name and a tag: {@code 20250301-090000-group-4}. */
public final class RunIds {
    public static final String PATTERN = "\\d{8}-\\d{6}[a-z0-9-]{0,60}";

    private static final int LONGEST_SLUG = 32;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private RunIds() {}

    public static String make(Instant start, String label, String rigId, Set<String> taken) {
        String slug = slug(label).isEmpty() ? slug(rigId) : slug(label);
        String plain = TIME.format(start) + (slug.isEmpty() ? "" : "-" + slug);
        String id = plain;
        for (int copy = 2; taken.contains(id); copy++) {
            id = plain + "-" + copy;
        }
        return id;
    }

    private static String slug(String text) {
        String slug = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .replaceAll("[^a-z0-9]+", "-");
        return slug.substring(0, Math.min(slug.length(), LONGEST_SLUG)).replaceAll("^-|-$", "");
    }
}
