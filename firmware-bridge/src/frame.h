// Framing: a message and its CRC-16, stuffed by COBS so that it holds no zero, and then a zero.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "protocol.h"

// What framing adds to a message: the first COBS code, the CRC and the closing zero.
#define FRAME_OVERHEAD 4

typedef struct {
    uint8_t length; // one more than `bytes` holds marks a frame that is too long
    uint8_t bytes[sizeof(Command) + FRAME_OVERHEAD - 1];
} Receiver;

// Writes `length` + FRAME_OVERHEAD bytes to `frame`.
void frame_encode(const void *message, uint8_t length, uint8_t *frame);

// Takes one byte from the line, and says whether it completed a sound command.
bool frame_receive(Receiver *receiver, uint8_t byte, Command *command);
