package kinerig.rig;

import kinerig.support.Section;

/** Encoders and a motor on the Pi's own pins. */
public record GpioSettings() implements SourceSettings {
    @Override
    public String type() {
        return "gpio";
    }

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public boolean hasIndex() {
        return true;
    }

    static GpioSettings read(Section keys) {
        return new GpioSettings();
    }
}
