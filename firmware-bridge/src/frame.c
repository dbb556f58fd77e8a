#include "frame.h"

#include <string.h>

// CRC-16/IBM-3740, x^16 + x^12 + x^5 + 1 from 0xFFFF, a byte at a time and in halves to suit an 8-bit chip.
static uint16_t crc16(const uint8_t *bytes, uint8_t length) {
    uint8_t high = 0xFF;
    uint8_t low = 0xFF;
    while (length--) {
        uint8_t x = high ^ *bytes++;
        x ^= x >> 4;
        high = low ^ (uint8_t)(x << 4) ^ (x >> 3);
        low = x ^ (uint8_t)(x << 5);
    }
    return (uint16_t)high << 8 | low;
}

void frame_encode(const void *message, uint8_t length, uint8_t *frame) {
    uint16_t crc = crc16(message, length);
    memcpy(frame + 1, message, length);
    memcpy(frame + 1 + length, &crc, sizeof crc);
    // COBS, from the end: each zero, and the byte before the message, becomes the distance to the next zero.
    uint8_t *at = frame + length + FRAME_OVERHEAD - 1;
    *at = 0;
    uint8_t distance = 1;
    while (--at != frame) {
        if (*at == 0) {
            *at = distance;
            distance = 0;
        }
        distance++;
    }
    *frame = distance;
}

static bool decode(uint8_t *bytes, uint8_t length, Command *command) {
    uint16_t at = 0;
    while (at < length) {
        uint8_t distance = bytes[at];
        bytes[at] = 0;
        at += distance;
    }
    uint16_t crc;
    memcpy(command, bytes + 1, sizeof *command);
    memcpy(&crc, bytes + 1 + sizeof *command, sizeof crc);
    return at == length && crc == crc16(bytes + 1, sizeof *command);
}

bool frame_receive(Receiver *receiver, uint8_t byte, Command *command) {
    uint8_t length = receiver->length;
    if (byte == 0) {
        receiver->length = 0;
        return length == sizeof receiver->bytes && decode(receiver->bytes, length, command);
    }
    if (length < sizeof receiver->bytes) {
        receiver->bytes[length] = byte;
    }
    if (length <= sizeof receiver->bytes) {
        receiver->length++;
    }
    return false;
}
