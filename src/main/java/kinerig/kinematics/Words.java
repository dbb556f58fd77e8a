package kinerig.kinematics;

import kinerig.support.Numbers;

/** Numbers as they stand in equations and messages. */
final class Words {
    private Words() {}

    static String number(double value) {
        return Numbers.brief(value);
    }

    static String mm(double length) {
        return number(length) + " mm";
    }

    static String degrees(double rad) {
        return Numbers.trimmed(Math.toDegrees(rad), 2) + "°";
    }

    /** A term to add on, with its sign: {@code " − 155"}, or nothing for zero. */
    static String plus(double value) {
        return value == 0 ? "" : (value < 0 ? " − " : " + ") + number(Math.abs(value));
    }
}
