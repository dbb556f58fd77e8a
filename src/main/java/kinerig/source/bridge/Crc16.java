package kinerig.source.bridge;

/** CRC-16/IBM-3740: x¹⁶ + x¹² + x⁵ + 1, from 0xFFFF. */
final class Crc16 {
    private Crc16() {}

    static int of(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        for (int i = from; i < to; i++) {
            int x = (crc >> 8) ^ (bytes[i] & 0xFF);
            x ^= x >> 4;
            crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xFFFF;
        }
        return crc;
    }
}
