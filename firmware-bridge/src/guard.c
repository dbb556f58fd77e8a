#include "guard.h"

// A brief opening of the stop circuit is reported for this long, so that a few lost frames cannot hide it.
#define STOP_HOLD_PERIODS 50

static void cut(Guard *guard) {
    guard->armed = false;
    guard->duty = 0;
    guard->uncut_us = 0;
}

void guard_tick(Guard *guard, uint32_t now_us, bool stop_open) {
    uint32_t uncut_us = guard->uncut_us + (now_us - guard->now_us);
    guard->uncut_us = uncut_us < TIMEOUT_US ? uncut_us : TIMEOUT_US;
    guard->now_us = now_us;
    if (stop_open) {
        guard->stop_periods = STOP_HOLD_PERIODS;
    } else if (guard->stop_periods) {
        guard->stop_periods--;
    }
    // Half a period's allowance keeps a latch that is a few microseconds early from adding a whole period.
    bool timed_out = guard->armed && now_us - guard->commanded_us > TIMEOUT_US - PERIOD_US / 2;
    if (guard->stop_periods || timed_out) {
        cut(guard);
    }
}

void guard_obey(Guard *guard, const Command *command) {
    // A command counts only if its sender had seen a recent sample, taken since the last cut-off. One that lay in a
    // buffer through a stall, an emergency stop or a reboot therefore does nothing.
    bool fresh = guard->now_us - command->seen_us < guard->uncut_us;
    if (command->type == DISARM) {
        cut(guard);
    } else if (command->type == ARM && fresh && !guard->armed) {
        guard->armed = true;
        guard->commanded_us = guard->now_us;
    } else if (command->type == DRIVE && fresh && guard->armed && command->duty >= -FULL_DUTY) {
        guard->duty = command->duty;
        guard->commanded_us = guard->now_us;
    }
}

uint8_t guard_status(const Guard *guard) {
    return (guard->armed ? STATUS_ARMED : 0) | (guard->stop_periods ? STATUS_EMERGENCY_STOP : 0);
}
