package kinerig.analysis.calibration.explain;

import java.util.BitSet;
import java.util.function.Consumer;
import kinerig.analysis.calibration.fit.Model;
import kinerig.analysis.calibration.fit.Toggles;
import kinerig.analysis.calibration.rows.Glitches;
import kinerig.analysis.calibration.rows.Rows;

/** Finds the glitches among all the rows of a recording, by the limit that its survey set. */
public final class GlitchCount implements Consumer<Rows> {
    private final Survey survey;
    private final double[] values;
    private final BitSet glitches = new BitSet();
    private int seen;

    /** {@code values} are those of the fit that the rows are judged against. */
    public GlitchCount(Survey survey, double[] values) {
        this.survey = survey;
        this.values = values;
    }

    @Override
    public void accept(Rows chunk) {
        BitSet spikes = Glitches.crankSpikes(chunk);
        Model model = survey.model().on(chunk.without(spikes));
        Model.Trace trace = model.trace(values);
        BitSet wild = Glitches.among(trace.residuals, survey.glitchLimit());
        wild.andNot(Toggles.near(model, trace));
        for (int row = 0, kept = 0; row < chunk.size(); row++) {
            if (spikes.get(row) || wild.get(kept++)) {
                glitches.set(seen + row);
            }
        }
        seen += chunk.size();
    }

    /** The rows, counted from 0. */
    public BitSet rows() {
        return glitches;
    }
}
