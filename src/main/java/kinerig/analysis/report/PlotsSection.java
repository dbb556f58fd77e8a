package kinerig.analysis.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kinerig.analysis.report.AngleSurvey.Point;
import kinerig.analysis.report.CloseUp.Track;
import kinerig.analysis.svg.LinePlot;
import kinerig.kinematics.Motion;
import kinerig.support.Angles;
import kinerig.support.Quantity;

/** Position, velocity, acceleration and error, against crank angle on the left and against time on the right. */
final class PlotsSection {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 232;
    private static final String MEASURED = "measured";
    private static final String THEORY = "theory";

    private final Html html;
    private final Survey survey;
    private final Cycle cycle;
    private final Quantity follower;

    PlotsSection(Html html, Survey survey) {
        this.html = html;
        this.survey = survey;
        this.cycle = survey.cycle();
        this.follower = survey.follower();
    }

    void write() {
        CloseUp closeUp = survey.closeUp();
        html.within("section.page", () -> {
            html.add("h2", "Measurements");
            if (closeUp == null) {
                withoutTimes();
            } else {
                withTimes(closeUp);
            }
        });
    }

    private void withTimes(CloseUp closeUp) {
        double[] seconds = closeUp.seconds();
        String stretch = Shown.fixed(seconds[0], 2) + " s to " + Shown.fixed(seconds[seconds.length - 1], 2) + " s";
        html.add(
                "p",
                "Plots against time, and all velocities and accelerations, are from " + stretch
                        + ", with the crank at a mean " + Shown.digits(closeUp.rpm(), 3)
                        + " rpm. Derivatives come from a"
                        + " quartic fitted over " + Shown.digits(1e3 * closeUp.reachSeconds(), 2)
                        + " ms on each side of a point,"
                        + " which has no lag. The theory follows the measured crank, through the same filter.");
        figure("Position" + drawn() + ".", position(), overTime(closeUp, title("Position", ""), this::shownPosition));
        figure("Velocity.", rates(closeUp, title("Velocity", "/s"), Track::velocity));
        figure("Acceleration.", rates(closeUp, title("Acceleration", "/s²"), Track::acceleration));
        figure(
                "Error, which is measured minus theory" + drawn() + ".",
                error(),
                againstTime(closeUp, title("Error", "")).line("", LinePlot.RED, seconds, user(closeUp.errors())));
        TimeSurvey whole = survey.byTime();
        figure(
                "The whole recording, with every peak kept.",
                new LinePlot("Time (s)", "Crank speed (rpm)")
                        .line("", LinePlot.GREEN, whole.rpm.seconds(), whole.rpm.values()),
                new LinePlot("Time (s)", title("Error", ""))
                        .line("", LinePlot.RED, whole.errors.seconds(), whole.errors.values()));
    }

    /** Without times, the derivatives are by crank angle, of the means laid out over three cycles so that they join up. */
    private void withoutTimes() {
        List<Point> means = survey.byAngle().means();
        int n = means.size();
        double[] rad = IntStream.range(0, 3 * n)
                .mapToDouble(i -> means.get(i % n).crankRad() + Math.floorDiv(i - n, n) * cycle.spanRad())
                .toArray();
        double[] position = IntStream.range(0, 3 * n)
                .mapToDouble(i -> means.get(i % n).measured())
                .toArray();
        int reach = Math.max(CentredFilter.LEAST_REACH, (int) (n * CentredFilter.REACH_RAD / cycle.spanRad()));
        CentredFilter.Derivatives rates = CentredFilter.of(rad, position, n > 2 * reach ? reach : 3 * n);
        double[] deg = Arrays.stream(rad, n, 2 * n).map(Math::toDegrees).toArray();
        boolean angle = follower == Quantity.ANGLE;
        html.add(
                "p",
                "The readings have no times, so velocity and acceleration are per radian of crank: at a steady"
                        + " ω rad/s, multiply them by ω and by ω². They come from a quartic fitted to "
                        + (2 * reach + 1)
                        + " crank angles centred on each point.");
        figure("Position, and its error: measured minus theory" + drawn() + ".", position(), error());
        figure(
                "Velocity and acceleration at a crank speed of 1 rad/s.",
                theory(againstAngle(angle ? "Speed ratio" : "Velocity (mm/rad)"), (at, motion) -> motion.slope)
                        .dots(
                                MEASURED,
                                LinePlot.ORANGE,
                                deg,
                                Arrays.stream(rates.first(), n, 2 * n)
                                        .map(v -> v + cycle.ratio())
                                        .toArray()),
                theory(
                                againstAngle(angle ? "Acceleration (1/rad)" : "Accel. (mm/rad²)"),
                                (at, motion) -> motion.curvature)
                        .dots(MEASURED, LinePlot.ORANGE, deg, Arrays.copyOfRange(rates.second(), n, 2 * n)));
    }

    private LinePlot position() {
        List<Point> dots = survey.byAngle().dots();
        LinePlot plot = againstAngle(title(cycle.ratio() == 0 ? "Position" : "Lead", ""));
        return theory(
                plot.dots(MEASURED, LinePlot.ORANGE, degrees(dots), user(dots, Point::measured)),
                (rad, motion) -> follower.toUser(cycle.plotted(rad, motion.position)));
    }

    private LinePlot error() {
        List<Point> dots = survey.byAngle().dots();
        List<Point> means = survey.byAngle().means();
        LinePlot plot =
                againstAngle(title("Error", "")).dots("", LinePlot.RED, degrees(dots), user(dots, Point::error));
        boolean crowded = survey.comparison().samples() > 4L * means.size()
                && cycle.mechanism().turnsFully();
        return crowded ? plot.line("mean", "#1f2933", degrees(means), user(means, Point::error)) : plot;
    }

    private LinePlot[] rates(CloseUp closeUp, String title, Function<Track, double[]> rate) {
        double[] deg = Arrays.stream(closeUp.crank().position())
                .map(rad -> Math.toDegrees(cycle.foldRad(rad)))
                .toArray();
        LinePlot byAngle = againstAngle(title)
                .dots(MEASURED, LinePlot.ORANGE, deg, user(rate.apply(closeUp.measured())))
                .line(
                        THEORY,
                        LinePlot.BLUE,
                        deg,
                        broken(user(rate.apply(closeUp.predicted())), deg, cycle.spanDeg() / 2));
        return new LinePlot[] {byAngle, overTime(closeUp, title, track -> user(rate.apply(track)))};
    }

    private LinePlot overTime(CloseUp closeUp, String title, Function<Track, double[]> values) {
        return againstTime(closeUp, title)
                .dots(MEASURED, LinePlot.ORANGE, closeUp.seconds(), values.apply(closeUp.measured()))
                .line(THEORY, LinePlot.BLUE, closeUp.seconds(), values.apply(closeUp.predicted()));
    }

    private double[] shownPosition(Track track) {
        if (cycle.ratio() == 0) {
            return user(track.position());
        }
        double[] deg =
                user(Arrays.stream(track.position()).map(Angles::positive).toArray());
        return broken(deg, deg, 180);
    }

    private LinePlot theory(LinePlot plot, ToDoubleBiFunction<Double, Motion> value) {
        int[] assemblies = survey.byAngle().assemblies();
        for (int i = 0; i < assemblies.length; i++) {
            plot.line(i == 0 ? THEORY : "", LinePlot.BLUE, cycle.curveDeg(), cycle.curve(assemblies[i], value));
        }
        return plot;
    }

    private void figure(String caption, LinePlot... plots) {
        String lead = cycle.ratio() != 0 && caption.startsWith("Position")
                ? " Lead is the follower's angle less " + Shown.brief(cycle.ratio()) + " × θ."
                : "";
        html.figure(
                caption + lead,
                Stream.of(plots).map(plot -> plot.svg(WIDTH, HEIGHT)).toList());
    }

    private LinePlot againstAngle(String title) {
        return new LinePlot("Crank angle (deg)", title).xRange(0, cycle.spanDeg());
    }

    private static LinePlot againstTime(CloseUp closeUp, String title) {
        double[] seconds = closeUp.seconds();
        LinePlot plot = new LinePlot("Time (s)", title);
        return seconds.length > 1 ? plot.xRange(seconds[0], seconds[seconds.length - 1]) : plot;
    }

    private String title(String what, String per) {
        return what + " (" + follower.unit() + per + ")";
    }

    private String drawn() {
        return survey.comparison().samples() > AngleSurvey.MAX_DOTS
                ? "; against angle, " + AngleSurvey.MAX_DOTS + " samples drawn at random from all"
                : "";
    }

    /** Lifts the pen wherever {@code wrapping} jumps. */
    private static double[] broken(double[] values, double[] wrapping, double jump) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> i > 0 && Math.abs(wrapping[i] - wrapping[i - 1]) > jump ? Double.NaN : values[i])
                .toArray();
    }

    private static double[] degrees(List<Point> points) {
        return points.stream()
                .mapToDouble(point -> Math.toDegrees(point.crankRad()))
                .toArray();
    }

    private double[] user(List<Point> points, ToDoubleFunction<Point> value) {
        return user(points.stream().mapToDouble(value).toArray());
    }

    private double[] user(double[] values) {
        return Arrays.stream(values).map(follower::toUser).toArray();
    }
}
