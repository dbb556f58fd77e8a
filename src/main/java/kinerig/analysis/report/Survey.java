package kinerig.analysis.report;

import kinerig.analysis.Comparison;
import kinerig.analysis.ComparisonResult;
import kinerig.measure.Recording;
import kinerig.rig.Rig;
import kinerig.support.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * All that a report shows of a recording, gathered in two passes.
 *
 * @param closeUp null if the recording has no times, or nothing to compare
 */
record Survey(
        Rig rig,
        Cycle cycle,
        ComparisonResult comparison,
        AngleSurvey byAngle,
        TimeSurvey byTime,
        @Nullable CloseUp closeUp) {

    static Survey of(Rig rig, Recording recording) {
        Cycle cycle = Cycle.of(rig.mechanism());
        Comparison comparison = new Comparison(rig);
        AngleSurvey byAngle = new AngleSurvey(cycle);
        TimeSurvey byTime = new TimeSurvey(cycle);
        recording.workOut(rig, comparison.andThen(byAngle).andThen(byTime));
        ComparisonResult result = comparison.result();
        CloseUp closeUp = recording.timed() && result.samples() > 0 ? CloseUp.of(rig, recording, byTime) : null;
        return new Survey(rig, cycle, result, byAngle, byTime, closeUp);
    }

    Quantity follower() {
        return rig.follower().quantity();
    }

    /** The theory's design figure of this name, or null if it has no such number. */
    @Nullable
    Double figure(String key) {
        return rig.mechanism().figures().stream()
                .filter(figure -> figure.key().equals(key) && figure.value() instanceof Number)
                .map(figure -> ((Number) figure.value()).doubleValue())
                .findFirst()
                .orElse(null);
    }
}
