package kinerig.support;

/**
 * One thing wrong with a table of settings.
 *
 * @param key the dotted path of the key at fault, with list items numbered from 1: {@code programme.2.lift}
 * @param message the cause and the remedy
 */
public record Problem(String key, String message) {}
