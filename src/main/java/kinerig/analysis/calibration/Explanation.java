package kinerig.analysis.calibration;

import java.util.List;

/**
 * A few effects that might account for the error, fitted along with the zeros.
 *
 * @param price what so many effects must explain to be believed, and how implausible their sizes are
 */
record Explanation(List<Effect> effects, Model.Trace trace, double price) {
    /** The lower, the better: the squared error in units of the noise, and the price. */
    double score(Noise.Estimate noise) {
        return trace.squares() / noise.variance() + price;
    }

    boolean has(Effect effect) {
        return effects.contains(effect);
    }
}
