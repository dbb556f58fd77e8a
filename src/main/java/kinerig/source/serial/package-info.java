/**
 * Serial ports: opening them, keeping them open, and putting a device's times on the steady clock. The lines protocol
 * and the bridge both build on it.
 */
@NullMarked
package kinerig.source.serial;

import org.jspecify.annotations.NullMarked;
