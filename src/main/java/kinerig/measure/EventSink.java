package kinerig.measure;

/** Logs, journals and shows one rig's events. Any thread but the control thread may call it. */
@FunctionalInterface
public interface EventSink {
    void report(Event event);

    default void report(Event.Kind kind, String text) {
        report(new Event(kind, text));
    }
}
