package kinerig.analysis.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kinerig.analysis.calibration.CalibrationResult.Parameter;
import kinerig.analysis.calibration.CalibrationResult.Status;
import org.jspecify.annotations.Nullable;

/**
 * How one parameter has moved over the calibrations that fitted it and were not undone.
 *
 * @param change the last value less the first
 * @param significant whether that is more than their uncertainties allow; null if either was undetermined
 */
public record ParameterDrift(
        String key,
        String unit,
        List<Point> points,
        double change,
        @Nullable Boolean significant) {
    /** What the calibration with this number found. */
    public record Point(int number, double value, @Nullable Double uncertainty) {}

    /** For each parameter that has been fitted more than once. */
    public static List<ParameterDrift> over(List<StoredCalibration> history) {
        Map<String, List<Point>> points = new LinkedHashMap<>();
        Map<String, String> units = new LinkedHashMap<>();
        for (StoredCalibration stored : history) {
            for (Map.Entry<String, Parameter> entry :
                    stored.result().parameters().entrySet()) {
                Parameter parameter = entry.getValue();
                if (stored.undone() == null && parameter.status() == Status.FITTED) {
                    units.put(entry.getKey(), parameter.unit());
                    points.computeIfAbsent(entry.getKey(), key -> new ArrayList<>())
                            .add(new Point(stored.number(), parameter.value(), parameter.uncertainty()));
                }
            }
        }
        return points.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .map(entry -> of(entry.getKey(), units.getOrDefault(entry.getKey(), ""), entry.getValue()))
                .toList();
    }

    private static ParameterDrift of(String key, String unit, List<Point> points) {
        Point first = points.get(0);
        Point last = points.get(points.size() - 1);
        double change =
                unit.equals("deg") ? Math.IEEEremainder(last.value - first.value, 360) : last.value - first.value;
        Boolean significant = (first.uncertainty == null || last.uncertainty == null)
                ? null
                : (Boolean) (Math.abs(change) > Math.hypot(first.uncertainty, last.uncertainty));
        return new ParameterDrift(key, unit, List.copyOf(points), change, significant);
    }
}
