package kinerig.daemon;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kinerig.measure.Event;
import kinerig.rig.Rig;
import kinerig.rig.Sensor;
import kinerig.support.Numbers;
import kinerig.support.Quantity;

/** Says what a new revision of a rig file has changed, for the log and for Grafana's annotations. */
final class RigChange {
    private RigChange() {}

    /** It is a calibration if fitted figures have changed while the stated mechanism has not. */
    static Event describe(Rig before, Rig after) {
        Map<String, String> was = figures(before);
        List<String> changes = figures(after).entrySet().stream()
                .filter(figure -> !figure.getValue().equals(was.get(figure.getKey())))
                .map(figure -> figure.getKey() + " = " + figure.getValue())
                .toList();
        String detail = changes.isEmpty() ? "." : ": " + String.join(", ", changes) + ".";
        boolean sameStated = after.geometry()
                .stated()
                .dimensions()
                .equals(before.geometry().stated().dimensions());
        return sameStated && !changes.isEmpty()
                ? new Event(Event.Kind.CALIBRATION, "The calibration has changed" + detail)
                : new Event(Event.Kind.RIG_CHANGED, "The changed rig file is in force" + detail);
    }

    private static Map<String, String> figures(Rig rig) {
        Map<String, String> figures = new LinkedHashMap<>();
        rig.geometry()
                .inForce()
                .dimensions()
                .forEach(d -> figures.put("mechanism." + d.key(), d.quantity().label(Numbers.brief(d.value()))));
        add(figures, "crank", rig.crank());
        add(figures, "follower", rig.follower());
        return figures;
    }

    private static void add(Map<String, String> figures, String table, Sensor sensor) {
        figures.put(table + ".zero", shown(sensor.quantity(), sensor.zero()));
        figures.put(table + ".reversed", String.valueOf(sensor.reversed()));
        figures.put(table + ".scale", shown(Quantity.NUMBER, sensor.scale()));
        figures.put(table + ".eccentricity", shown(Quantity.ANGLE, sensor.eccentricity()));
        figures.put(table + ".backlash", shown(sensor.quantity(), sensor.backlash()));
        figures.put(table + ".delay", shown(Quantity.TIME, sensor.delay()));
    }

    private static String shown(Quantity quantity, double codeValue) {
        return quantity.label(Numbers.brief(quantity.toUser(codeValue)));
    }
}
