package kinerig.kinematics;

/** Crank angles that a linkage passes through without being taken apart, anticlockwise from one to the other. */
public record CrankRange(double fromRad, double toRad) {}
