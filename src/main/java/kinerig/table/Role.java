package kinerig.table;

import java.util.Locale;

/** What a column is taken for. */
enum Role {
    TIME,
    CRANK,
    FOLLOWER;

    /** Its name in {@code --columns} and in messages. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
