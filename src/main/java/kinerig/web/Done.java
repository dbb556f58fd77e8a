package kinerig.web;

/** The answer to a command: a sentence that says what it did, and the rig just after. */
record Done(String message, RigView rig) {}
