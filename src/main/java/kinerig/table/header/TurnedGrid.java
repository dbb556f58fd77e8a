package kinerig.table.header;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import kinerig.table.grid.Grid;
import kinerig.table.grid.Row;
import kinerig.table.grid.Rows;
import kinerig.table.grid.Separator;
import org.jspecify.annotations.Nullable;

/** A short table that runs across the page, with a row of crank angles above a row of positions, turned upright. */
public record TurnedGrid(String name, List<Row> turned) implements Grid {
    private static final int MAX_ROWS = 30;

    /** The grid itself, unless its rows of numbers are led by the names of the crank and the follower. */
    public static Grid upright(Grid grid, List<Row> head) {
        List<Row> across = head.stream().filter(Row::isData).limit(MAX_ROWS + 1).toList();
        if (across.size() > MAX_ROWS || !leads(across, Role.CRANK) || !leads(across, Role.FOLLOWER)) {
            return grid;
        }
        List<Row> turned = new ArrayList<>();
        int width = across.stream().mapToInt(Row::width).max().orElse(0);
        for (int column = 0; column < width; column++) {
            List<String> cells = new ArrayList<>();
            BitSet typed = new BitSet();
            for (Row row : across) {
                typed.set(cells.size(), row.isTyped(column));
                cells.add(row.text(column));
            }
            turned.add(Row.of(column + 1, cells, typed));
        }
        boolean aligned = grid.separator() != Separator.SPACES
                || across.stream().allMatch(row -> row.width() == width && row.isValue(1));
        return aligned && width > across.size() ? new TurnedGrid(grid.name() + "[read across]", turned) : grid;
    }

    private static boolean leads(List<Row> rows, Role role) {
        return rows.stream()
                .anyMatch(row -> IntStream.range(0, row.size())
                        .filter(cell -> !row.isEmpty(cell))
                        .limit(1)
                        .anyMatch(cell ->
                                !row.isValue(cell) && Heading.of(row.text(cell)).names(role)));
    }

    @Override
    public @Nullable Separator separator() {
        return null;
    }

    @Override
    public Rows rows() {
        Iterator<Row> rest = turned.iterator();
        return new Rows() {
            @Override
            public @Nullable Row next() {
                return rest.hasNext() ? rest.next() : null;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public long estimateRows(List<Row> head) {
        return turned.size();
    }
}
