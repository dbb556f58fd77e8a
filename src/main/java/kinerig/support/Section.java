package kinerig.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One table of settings, read key by key. A bad value is noted and a stand-in returned, so that one pass finds every
 * problem. Reading a key is what declares it: any key left unread is reported as unknown.
 *
 * <p>Values are strings, numbers, booleans, lists and maps, as a TOML or JSON parser gives them. Numbers come back in
 * the users' units. A required number that is missing or bad comes back as NaN, which fails every comparison.
 */
public final class Section {
    private static final double LARGEST = 1e15;

    private final String path;
    private final Map<String, ?> values;
    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, Section> children = new LinkedHashMap<>();
    private final List<Problem> noted = new ArrayList<>();
    private boolean acceptsAnyKey;

    /** The top table of a file or request. */
    public Section(Map<String, ?> values) {
        this("", values);
    }

    private Section(String path, Map<String, ?> values) {
        this.path = path;
        this.values = values;
    }

    /** Whether the key is given. */
    public boolean has(String key) {
        return value(key) != null;
    }

    /** The keys given, in the file's order. */
    public Set<String> keys() {
        return values.keySet();
    }

    /** The value as it was parsed, for a key that may be of several types. */
    public @Nullable Object value(String key) {
        known.add(key);
        return values.get(key);
    }

    /** The whole table, for a reader that checks the keys itself. */
    public Map<String, ?> unchecked() {
        acceptsAnyKey = true;
        return values;
    }

    /** The dotted path of a key from the top table. */
    public String pathOf(String key) {
        return path.isEmpty() || key.isEmpty() ? path + key : path + "." + key;
    }

    public double number(String key, Quantity quantity, double otherwise) {
        Object value = value(key);
        if (value == null) {
            return otherwise;
        }
        double number = value instanceof Number n
                ? n.doubleValue()
                : value instanceof String s ? quantity.parse(s).orElse(Double.NaN) : Double.NaN;
        if (Double.isNaN(number)) {
            String units = quantity == Quantity.NUMBER
                    ? ""
                    : " in " + quantity.unit() + ", or one in quotes with a unit ("
                            + String.join(", ", quantity.unitNames()) + ")";
            mismatch(key, "a number" + units);
        } else if (Math.abs(number) > LARGEST) {
            mismatch(key, "a number of ordinary size");
            return Double.NaN;
        }
        return number;
    }

    /** A number above zero. */
    public double positive(String key, Quantity quantity, double otherwise) {
        double number = number(key, quantity, otherwise);
        if (has(key) && number <= 0) {
            mismatch(key, "more than 0");
            return Double.NaN;
        }
        return number;
    }

    /** A number within limits, both included. */
    public double between(String key, Quantity quantity, double least, double most, double otherwise) {
        double number = number(key, quantity, otherwise);
        if (has(key) && (number < least || number > most)) {
            mismatch(key, "from " + Numbers.brief(least) + " to " + quantity.label(Numbers.brief(most)));
            return Double.NaN;
        }
        return number;
    }

    /** A whole number within limits, both included. */
    public int whole(String key, int least, int most, int otherwise) {
        Object value = value(key);
        if (value == null) {
            return otherwise;
        }
        double number = value instanceof Number n
                ? n.doubleValue()
                : Quantity.NUMBER.parse(value.toString()).orElse(Double.NaN);
        if (number >= least && number <= most && number == Math.rint(number)) {
            return (int) number;
        }
        mismatch(key, "a whole number from " + least + " to " + most);
        return otherwise;
    }

    public boolean flag(String key, boolean otherwise) {
        return typed(key, Boolean.class, "true or false, without quotes").orElse(otherwise);
    }

    /** Required text. */
    public String text(String key) {
        require(key);
        return text(key, "");
    }

    public String text(String key, String otherwise) {
        return typed(key, String.class, "text in quotes").orElse(otherwise);
    }

    /** A list of texts. */
    public List<String> texts(String key, List<String> otherwise) {
        Object value = value(key);
        if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(String.class::cast).toList();
        }
        if (value != null) {
            mismatch(key, "a list of texts, such as [\"a\", \"b\"]");
        }
        return otherwise;
    }

    /** One of some words, in either case and with {@code _} or a space for {@code -}. Empty if missing or bad. */
    public Optional<String> choice(String key, Collection<String> words) {
        return typed(key, String.class, "one of " + String.join(", ", words) + ", in quotes")
                .flatMap(typed -> {
                    Optional<String> match = words.stream()
                            .filter(w -> plain(w).equals(plain(typed)))
                            .findFirst();
                    if (match.isEmpty()) {
                        problem(key, key + " cannot be \"" + typed + "\": " + Spelling.hint(typed, words));
                    }
                    return match;
                });
    }

    /** One of an enum's constants, spelt in lower case with hyphens. */
    public <E extends Enum<E>> E choice(String key, E otherwise) {
        Map<String, E> constants = new LinkedHashMap<>();
        for (E constant : otherwise.getDeclaringClass().getEnumConstants()) {
            constants.put(plain(constant.name()), constant);
        }
        return choice(key, constants.keySet()).map(constants::get).orElse(otherwise);
    }

    /** A table within this one: empty if it is not given. */
    public Section table(String key) {
        return child(key, value(key));
    }

    /** A table within this one, read only if it is given. */
    public <T> @Nullable T ifGiven(String key, Function<Section, @Nullable T> reader) {
        return has(key) ? reader.apply(table(key)) : null;
    }

    /** A list of tables: empty if it is not given. */
    public List<Section> tables(String key) {
        Object value = value(key);
        List<Section> tables = new ArrayList<>();
        if (value instanceof List<?> list) {
            for (Object item : list) {
                tables.add(child(key + "." + (tables.size() + 1), item));
            }
        } else if (value != null) {
            mismatch(key, "a list of tables");
        }
        return tables;
    }

    /** Notes a problem unless the key is given. */
    public void require(String key) {
        if (!has(key)) {
            problem(key, key + " is missing: add it" + (path.isEmpty() ? "" : " under [" + path + "]"));
        }
    }

    /** Notes a problem with a key, or with the whole table if the key is empty. */
    public void problem(String key, String message) {
        noted.add(new Problem(pathOf(key), message));
    }

    /** Whether every value read so far, here and in the tables within, was good. */
    public boolean sound() {
        return noted.isEmpty() && children.values().stream().allMatch(Section::sound);
    }

    /** Everything wrong here and in the tables within, unknown keys included. Call it after the last read. */
    public List<Problem> problems() {
        List<Problem> all = new ArrayList<>(noted);
        for (String key : values.keySet()) {
            if (!acceptsAnyKey && !known.contains(key)) {
                // A misspelt key is one mistake, so it is not also reported as missing.
                Spelling.nearest(key, known)
                        .filter(meant -> !values.containsKey(meant))
                        .ifPresent(meant -> all.removeIf(p -> p.key().equals(pathOf(meant))));
                all.add(new Problem(
                        pathOf(key),
                        "unknown key \"" + key + "\"" + (path.isEmpty() ? "" : " in [" + path + "]") + ": "
                                + Spelling.hint(key, known)));
            }
        }
        children.values().forEach(child -> all.addAll(child.problems()));
        return all;
    }

    @SuppressWarnings("unchecked") // Both parsers key their maps by strings.
    private Section child(String key, @Nullable Object value) {
        return children.computeIfAbsent(key, k -> {
            if (value != null && !(value instanceof Map)) {
                problem(
                        key,
                        key + " must be a table: write [" + pathOf(key)
                                + "] on a line of its own, with its keys below");
            }
            return new Section(pathOf(key), value instanceof Map ? (Map<String, ?>) value : Map.of());
        });
    }

    private <T> Optional<T> typed(String key, Class<T> type, String wanted) {
        Object value = value(key);
        if (value != null && !type.isInstance(value)) {
            mismatch(key, wanted);
            return Optional.empty();
        }
        return Optional.ofNullable(value).map(type::cast);
    }

    private void mismatch(String key, String wanted) {
        Object value = Objects.requireNonNull(values.get(key));
        String shown =
                value instanceof String ? "\"" + value + "\"" : value instanceof Map ? "a table" : value.toString();
        // A secret typed without its quotes must not end up in a log.
        boolean secret = key.contains("token") || key.contains("password");
        problem(key, key + " must be " + wanted + (secret ? "" : ", not " + shown));
    }

    private static String plain(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }
}
