package kinerig.support;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a number measures. Users see degrees, mm and seconds; the code works in radians, mm and seconds. */
public enum Quantity {
    ANGLE(
            "deg",
            180 / Math.PI,
            new Unit(1, "deg", "°", "degree", "degrees"),
            new Unit(180 / Math.PI, "rad", "radian", "radians"),
            new Unit(360, "rev", "turn", "turns")),
    LENGTH(
            "mm",
            1,
            new Unit(1, "mm"),
            new Unit(10, "cm"),
            new Unit(1000, "m"),
            new Unit(25.4, "in", "inch", "inches", "\"")),
    TIME(
            "s",
            1,
            new Unit(1, "s", "sec", "second", "seconds"),
            new Unit(1e-3, "ms"),
            new Unit(1e-6, "us", "µs", "μs"),
            new Unit(60, "min")),
    /** A ratio, a gain or anything else whose unit its key names. */
    NUMBER("", 1);

    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(\\S*)\\s*");

    private record Unit(double size, List<String> names) {
        Unit(double size, String... names) {
            this(size, List.of(names));
        }
    }

    private final String unit;
    private final double userPerCode;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Unit> units;

    Quantity(String unit, double userPerCode, Unit... units) {
        this.unit = unit;
        this.userPerCode = userPerCode;
        this.units = List.of(units);
    }

    /** The users' unit, as JSON and table headers spell it. */
    public String unit() {
        return unit;
    }

    public double toUser(double codeValue) {
        return codeValue * userPerCode;
    }

    public double toCode(double userValue) {
        return userValue / userPerCode;
    }

    /** {@code a − b} in the code's unit, the short way round for angles. */
    public double difference(double a, double b) {
        return this == ANGLE ? Angles.wrap(a - b) : a - b;
    }

    /** A formatted number with the users' unit, for a sentence: {@code 30°}, {@code 75 mm}. */
    public String label(String number) {
        return switch (this) {
            case ANGLE -> number + "°";
            case NUMBER -> number;
            case LENGTH, TIME -> number + " " + unit;
        };
    }

    /** How many of the users' unit make one of the named unit: 25.4 for {@code in}. Empty if it is no such unit. */
    public OptionalDouble sizeOf(String unitName) {
        String name = unitName.toLowerCase(Locale.ROOT);
        return units.stream()
                .filter(u -> u.names().contains(name))
                .mapToDouble(Unit::size)
                .findFirst();
    }

    /** Reads text such as {@code 7.5 cm} or {@code 75} into the users' unit. */
    public OptionalDouble parse(String text) {
        Matcher match = NUMBER_AND_UNIT.matcher(text.replace('\u00a0', ' ').replace('−', '-'));
        if (text.length() > 64 || !match.matches()) {
            return OptionalDouble.empty();
        }
        OptionalDouble size = match.group(2).isEmpty() ? OptionalDouble.of(1) : sizeOf(match.group(2));
        return size.isEmpty() ? size : OptionalDouble.of(Double.parseDouble(match.group(1)) * size.getAsDouble());
    }

    /** The usual name of each unit that {@link #parse} knows. */
    public List<String> unitNames() {
        return units.stream().map(u -> u.names().get(0)).toList();
    }
}
