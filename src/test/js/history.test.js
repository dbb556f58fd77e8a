import assert from "node:assert/strict";
import { test } from "node:test";
import { extent, measure } from "../../main/resources/kinerig/web/live/figures.js";
import { historyOf, rod, slider, turning } from "./rigs.js";

const SLIDER = {
  period_deg: 360,
  turns_fully: true,
  follower_turns: false,
  mean_ratio: 0,
  unit: "mm",
  curve: [],
  theory: { time_ratio: 1 },
};
const worst = (points, difference) => extent(points.map((point) => Math.abs(difference(point))))[1];

test("derivatives match calculus at uneven times, with no lag", () => {
  const yoke = (crank) => 50 * Math.cos((crank * Math.PI) / 180);
  const { points } = historyOf(turning({ rpm: 60, seconds: 2, predicted: yoke, jitterS: 0.002 }));
  const omega = 2 * Math.PI;

  // A lag of one millisecond would put the velocity out by 2 mm/s, and the acceleration by 12 mm/s².
  assert.ok(worst(points, (p) => p.velocity.predicted + 50 * omega * Math.sin(omega * p.time)) < 0.1);
  assert.ok(worst(points, (p) => p.acceleration.predicted + 50 * omega ** 2 * Math.cos(omega * p.time)) < 1);
  assert.ok(worst(points, (p) => p.velocity.crank - 360) < 1e-6);
});

test("an encoder's steps do not swamp the acceleration", () => {
  const stepped = (crank) => Math.round(slider(crank) * 40) / 40;
  const { points } = historyOf(turning({ rpm: 60, seconds: 2, predicted: slider, measured: stepped }));

  // Plain differences of 0.025 mm steps at 200 Hz would be out by 1000 mm/s² or more.
  assert.ok(worst(points, (point) => point.acceleration.error) < 25);
});

test("no derivative is taken across a change to the rig, or before its future is known", () => {
  const rows = turning({ rpm: 60, seconds: 2, predicted: () => 0 });
  const changed = rows.map((row) => (row.time < 1 ? row : { ...row, predicted: 30, stretch: 1 }));
  const history = historyOf(changed);

  assert.equal(
    worst(history.points, (point) => point.velocity.predicted),
    0,
  );
  assert.ok(Number.isNaN(history.newest.velocity.predicted));
  assert.ok(history.moving(0, 2, 360).every((point) => point.time >= 1));
});

test("rows sent again after a reconnection are not doubled", () => {
  const rows = turning({ rpm: 60, seconds: 1, predicted: slider });
  const history = historyOf(rows.slice(0, 150));
  history.add(rows);

  assert.deepEqual(
    history.points.map((point) => point.time),
    rows.map((row) => row.time),
  );
});

test("stroke and time ratio match the textbook's for an offset slider-crank, either way round", () => {
  const [outer, inner] = [rod.length + rod.crank, rod.length - rod.crank];
  const stroke = Math.sqrt(outer ** 2 - rod.offset ** 2) - Math.sqrt(inner ** 2 - rod.offset ** 2);
  const beta = Math.asin(rod.offset / inner) - Math.asin(rod.offset / outer);
  for (const rpm of [45, -45]) {
    const history = historyOf(turning({ rpm, seconds: 3, predicted: () => 0, measured: slider }));
    const figures = measure(history.moving(0, 3, 360), SLIDER).measured;

    assert.ok(Math.abs(figures.travel - stroke) < 0.02);
    assert.ok(Math.abs(figures.time_ratio - (Math.PI + beta) / (Math.PI - beta)) < 0.002);
  }
});

test("a Hooke's joint's speed ratio runs from cos α to 1/cos α", () => {
  const cos = Math.cos(Math.PI / 6);
  const driven = (crank) => {
    const [s, c] = [Math.sin((crank * Math.PI) / 180), Math.cos((crank * Math.PI) / 180)];
    const angle = (Math.atan2(s, c * cos) * 180) / Math.PI;
    return angle + 360 * Math.round((crank - angle) / 360);
  };
  const history = historyOf(turning({ rpm: 30, seconds: 3, predicted: driven }));
  const model = { ...SLIDER, follower_turns: true, mean_ratio: 1, unit: "deg" };
  const { speed_ratio_min: least, speed_ratio_max: most } = measure(history.moving(0, 3, 360), model).measured;

  assert.ok(Math.abs(least - cos) < 0.001 && Math.abs(most - 1 / cos) < 0.001);
});

test("a crank that is rocked is held to the theory of as far as it went", () => {
  const rows = turning({ rpm: 10, seconds: 1, predicted: (crank) => 2 * crank, measured: (crank) => 2.1 * crank });
  const { theory, measured } = measure(historyOf(rows).moving(0, 1, 360), {
    ...SLIDER,
    turns_fully: false,
    unit: "deg",
  });

  assert.ok(Math.abs(theory.travel - 120) < 2 && Math.abs(measured.travel / theory.travel - 1.05) < 1e-9);
  assert.ok(Math.abs(theory.speed_ratio_max - 2) < 1e-6);
});

test("less than a turn gives errors but no travel, and a stopped crank keeps its last turn", () => {
  const rows = turning({ rpm: 60, seconds: 2, predicted: slider, measured: (crank) => slider(crank) + 0.5 });
  const partly = measure(historyOf(rows.slice(0, 100)).moving(0, 2, 360), SLIDER);
  const standing = Array.from({ length: 1000 }, (_, step) => ({ ...rows.at(-1), time: 2.01 + step / 100 }));
  const stopped = measure(historyOf([...rows, ...standing]).moving(9, 12, 360), SLIDER);

  assert.ok(Math.abs(partly.rms - 0.5) < 1e-9 && Number.isNaN(partly.measured.travel));
  assert.ok(stopped.measured.travel > 190);
});
