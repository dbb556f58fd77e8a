// Decides whether the motor may run. A zeroed Guard is disarmed.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "protocol.h"

typedef struct {
    bool armed;
    int16_t duty; // 0 unless armed
    uint32_t now_us;
    uint32_t commanded_us; // when the last valid command came
    uint32_t uncut_us;     // how long since the last cut-off, up to TIMEOUT_US
    uint8_t stop_periods;  // how many more periods the emergency stop counts as pressed
} Guard;

// Call it once a period.
void guard_tick(Guard *guard, uint32_t now_us, bool stop_open);

void guard_obey(Guard *guard, const Command *command);

// A sample's status byte.
uint8_t guard_status(const Guard *guard);
