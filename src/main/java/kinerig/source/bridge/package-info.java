/**
 * The host's side of docs/bridge-protocol.md: samples in and drive commands out, over a serial port. It also puts the
 * firmware and an identity on a board.
 */
@NullMarked
package kinerig.source.bridge;

import org.jspecify.annotations.NullMarked;
