package kinerig.rig;

import kinerig.support.Section;

/** A serial port with kinerig's bridge firmware on it. */
public record BridgeSettings(String port, int baud) implements SourceSettings {
    @Override
    public String type() {
        return "serial";
    }

    @Override
    public boolean drives() {
        return true;
    }

    @Override
    public boolean hasIndex() {
        return true;
    }

    static BridgeSettings read(Section keys) {
        return new BridgeSettings(keys.text("port"), keys.whole("baud", 300, 4_000_000, 500_000));
    }
}
