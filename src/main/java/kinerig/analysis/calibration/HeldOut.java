package kinerig.analysis.calibration;

import java.util.List;
import java.util.OptionalDouble;
import kinerig.support.Angles;

/** The error on turns that a fit has not seen: the odd turns are predicted from the even, and the even from the odd. */
final class HeldOut {
    private static final double FEWEST_TURNS = 1.9;

    private HeldOut() {}

    /** The RMS in mm or radians, without glitches; empty if there are too few turns. */
    static OptionalDouble rms(Analysis analysis) {
        Survey survey = analysis.survey();
        Model model = survey.model();
        double[] turns = turnsAt(model);
        if (turns[turns.length - 1] < FEWEST_TURNS) {
            return OptionalDouble.empty();
        }
        List<Effect> free = Effect.join(analysis.plan().zeros(), analysis.fitted());
        Model.Trace answer = analysis.answer();
        double variance = Math.max(analysis.plan().leastVariance(), answer.squares() / turns.length);
        double squares = 0;
        for (int parity : new int[] {0, 1}) {
            Model half = model.on(model.rows.only(row -> (int) turns[row] % 2 == parity));
            double[] values =
                    Fitter.fit(half, answer.values, free, survey.prior().loose(), variance).values;
            double[] residuals = model.trace(values).residuals;
            for (int row = 0; row < turns.length; row++) {
                squares += (int) turns[row] % 2 == parity ? 0 : residuals[row] * residuals[row];
            }
        }
        return OptionalDouble.of(Math.sqrt(squares / turns.length));
    }

    /** The crank's travel up to each row, either way. For a crank that rocks, there and back is a turn. */
    private static double[] turnsAt(Model model) {
        Rows rows = model.rows;
        double turn = Math.min(Angles.TURN / Math.abs(model.arrangement.crankStep()), 2 * Rows.span(rows.crank));
        double[] turns = new double[rows.size()];
        for (int row = 1; row < turns.length; row++) {
            turns[row] = turns[row - 1] + Math.min(0.25, Math.abs(rows.crank[row] - rows.crank[row - 1]) / turn);
        }
        return turns;
    }
}
