package kinerig.journal.format;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** What the journal holds besides readings. Each is stored as JSON in a frame of its own. */
public sealed interface Note {
    Frame frame();

    /** An event. Its kind is text, so that one from a later release can be passed on. */
    record Happening(long timeMicros, String kind, String text) implements Note {
        public Happening {
            requireNonNull(kind);
            requireNonNull(text);
        }

        @Override
        public Frame frame() {
            return Frame.ofJson(Frame.EVENT, this);
        }
    }

    /** Named numbers about the daemon. */
    record Figures(long timeMicros, Map<String, Double> figures) implements Note {
        public Figures {
            figures.values().forEach(figure -> requireNonNull(figure));
        }

        @Override
        public Frame frame() {
            return Frame.ofJson(Frame.FIGURES, this);
        }
    }
}
