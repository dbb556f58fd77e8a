package kinerig.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import kinerig.analysis.calibration.CalibrationResult.Finding;

/** Turns the simplest explanation and its rivals into findings, each with its share of the error. */
final class Diagnosis {
    private static final double LEAST_SHARE = 0.002;
    private static final double LEAST_PATTERN_SHARE = 0.05;
    private static final int MOST_ALTERNATIVES = 3;

    private final Analysis analysis;
    private final Survey survey;
    private final double[] values;
    private final Wording wording;

    /** {@code values} are the simplest explanation's, with any slip timed from all the rows. */
    Diagnosis(Analysis analysis, double[] values) {
        this.analysis = analysis;
        this.values = values;
        survey = analysis.survey();
        wording = new Wording(survey);
    }

    /** Largest first. What the effects explain together is shared out by the error that each would make alone. */
    List<Finding> findings() {
        if (!analysis.fits()) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>();
        List<Effect> effects = analysis.simplest().effects();
        double whole = survey.baseline().squares();
        double explained = 1 - analysis.simplest().trace().squares() / whole;
        double[] sizes = sizes(effects);
        double sum = Arrays.stream(sizes).sum();
        for (int i = 0; i < sizes.length; i++) {
            double share = explained * sizes[i] / sum;
            if (share >= LEAST_SHARE) {
                findings.add(finding(effects.get(i), share));
            }
        }
        double pattern = Math.min(1 - explained, survey.noise().patternSquares() / whole);
        if (pattern >= LEAST_PATTERN_SHARE) {
            findings.add(new Finding(
                    "unexplained",
                    List.of(),
                    pattern,
                    "a pattern that repeats each turn and matches no known fault, as from a bent or loose part"));
        }
        findings.sort(Comparator.comparingDouble(Finding::share).reversed());
        return List.copyOf(findings);
    }

    /** The squared error of each effect alone, less what the zeros would take up. */
    private double[] sizes(List<Effect> effects) {
        Model.Trace fit = analysis.simplest().trace();
        List<Effect> zeros = analysis.plan().zeros();
        Linearised linear = new Linearised(
                survey.model(),
                fit,
                Effect.slotsOf(Effect.join(zeros, effects)),
                survey.prior().loose(),
                survey.noise().scatter().variance());
        int[] free = Effect.slotsOf(zeros);
        double least = linear.best(free, fit.values).cost;
        return effects.stream()
                .mapToDouble(e ->
                        Math.max(0, linear.best(free, e.takenFrom(survey.baseline().values, fit.values)).cost - least))
                .toArray();
    }

    private Finding finding(Effect effect, double share) {
        List<List<Effect>> named = new ArrayList<>();
        List<String> clauses = new ArrayList<>(List.of(wording.of(effect, values)));
        boolean dispensable = false;
        for (Explanation rival : analysis.rivals().getOrDefault(effect, List.of())) {
            List<Effect> instead = rival.effects().stream()
                    .filter(other -> !analysis.simplest().has(other))
                    .toList();
            dispensable |= instead.isEmpty();
            if (!dispensable
                    && named.size() < MOST_ALTERNATIVES
                    && named.stream().noneMatch(instead::containsAll)) {
                named.add(instead);
                clauses.add(Wording.listed(instead.stream()
                        .map(other -> wording.of(other, rival.trace().values))
                        .toList()));
            }
        }
        String text = String.join(", or ", clauses);
        if (!named.isEmpty()) {
            text += ", and the data cannot tell which";
        } else if (dispensable) {
            text = "perhaps " + text + ", though the data can do without it";
        }
        return new Finding(
                effect.key(),
                named.stream().flatMap(List::stream).map(Effect::key).distinct().toList(),
                share,
                text);
    }
}
