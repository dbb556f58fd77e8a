package kinerig.support;

import java.util.List;
import java.util.regex.Pattern;

/** Adds the remedy to the parser's complaint about a line, where the line shows a usual slip. */
final class TomlSlips {
    /** A slip shows near the start of its line, and the patterns are slow on a very long one. */
    private static final int LONGEST_LINE = 500;

    private static final String KEY = "[^#=]*+=\\s*+";
    private static final Pattern SECRET = Pattern.compile("(?i)[^#]{0,80}(token|password)");

    private record Slip(Pattern start, String remedy) {
        Slip(String start, String remedy) {
            this(Pattern.compile(start), remedy);
        }
    }

    /** The first that fits is the likeliest. */
    private static final List<Slip> SLIPS = List.of(
            new Slip(KEY + "\"[^\"]*\\\\", "text with a backslash goes in single quotes, as in 'a\\b'"),
            new Slip("[^#]*[“”‘’]", "use straight quotes (\"), not curly ones"),
            new Slip("[^#\"']*[\\p{Z}&&[^ ]]", "type the line again, as pasting has left an unusual space in it"),
            new Slip(KEY + "[−–—]", "type the minus sign again, as a plain -"),
            new Slip("([^#\"']*\\s)?(//|;)", "a comment starts with #"),
            new Slip("\\s*[\\w.-]++(\\s*:|\\s+[^\\s=])[^=]*$", "write key = value"),
            new Slip(KEY + "[-+]?\\d+,\\d", "write a decimal point, not a comma"),
            new Slip(KEY + "[-+]?(\\.\\d|\\d+\\.(?!\\d))", "a decimal point needs a digit on each side, as in 0.5"),
            new Slip(KEY + "[\\d.]+\\s*[*/+-]\\s*\\d+[\\d.\\s]*(#|$)", "work the sum out, and write one number"),
            new Slip(KEY + "(?i:true|false|yes|no)\\b", "write true or false, in small letters"),
            new Slip(
                    KEY + "([^\"'\\[{#]*[\\p{L}/°]|[\\d.]+\")",
                    "text, and a number with a unit, go in quotes, as in \"7.5 cm\""));

    private TomlSlips() {}

    static String explain(String complaint, String line) {
        String start = line.substring(0, Math.min(line.length(), LONGEST_LINE));
        if (SECRET.matcher(start).lookingAt()) {
            // The parser quotes what it met, which here is a secret.
            return "this line is not valid TOML: write key = \"text\", once for each key";
        }
        if (complaint.contains("previously defined")) {
            return complaint + ": give it only once";
        }
        return SLIPS.stream()
                .filter(slip -> slip.start().matcher(start).lookingAt())
                .findFirst()
                .map(slip -> complaint + ": " + slip.remedy())
                .orElse(complaint);
    }
}
