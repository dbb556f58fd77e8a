package kinerig.rig;

import kinerig.support.Quantity;
import kinerig.support.Section;
import org.jspecify.annotations.Nullable;

/**
 * What turns a simulated rig's crank: a motor if the file has one, and otherwise a hand.
 *
 * @param handRpm the hand's mean speed
 * @param freeRpm the crank's speed at a drive of +1 with no load: negative for a reversed motor, 0 for no motor
 * @param timeConstantS the time in which motor and flywheel make 63% of a change of speed
 * @param load the follower's drag where it moves fastest, as a share of the motor's stall torque
 */
public record SimulatedDrive(double handRpm, double freeRpm, double timeConstantS, double load) {
    public boolean hasMotor() {
        return freeRpm != 0;
    }

    static SimulatedDrive read(Section keys) {
        return new SimulatedDrive(
                keys.between("hand_rpm", Quantity.NUMBER, -3000, 3000, 30),
                0,
                keys.between("time_constant", Quantity.TIME, 0.01, 10, 0.3),
                keys.between("load", Quantity.NUMBER, 0, 0.9, 0.06));
    }

    SimulatedDrive fittedTo(@Nullable MotorSettings motor) {
        double signedRpm = motor == null ? 0 : motor.reversed() ? -motor.freeRpm() : motor.freeRpm();
        return new SimulatedDrive(handRpm, signedRpm, timeConstantS, load);
    }
}
