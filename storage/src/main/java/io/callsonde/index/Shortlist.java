package io.callsonde.index;

import io.callsonde.journal.Entry;
import io.callsonde.records.ProbeRecord;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * The few rows in a range of time that a look-up may want, by their positions in the journal.
 *
 * <p>DuckDB loads a quarter of a megabyte for each column of each scattered row, and the journal gives a whole record
 * in one small read. So the rows are made anew from their records, in a table on which the query runs as ever.
 */
record Shortlist(Table<?> table, TimeRange range, List<Row> rows) {
    /** Past this many, a scan of the table is the lesser work. */
    private static final int MAX_ROWS = 1000;

    record Row(long position, boolean inProgress, long startUs) {}

    /** For the whole selection. Null if no condition narrows it down that far, or if the table is small anyway. */
    static @Nullable Shortlist draw(Session session, Selection<?> selection) throws SQLException, IOException {
        for (Sql lookUp : SortedHashes.lookUps(session, selection)) {
            List<Row> rows = rowsOf(session, lookUp, MAX_ROWS + 1);
            if (rows.size() <= MAX_ROWS) {
                return new Shortlist(selection.table(), selection.range(), rows);
            }
        }
        return null;
    }

    /** For as much of the selection's range, from one end, as has up to so many rows. Null if it has no look-up in runs. */
    static @Nullable Shortlist drawFirst(Session session, Selection<?> selection, boolean newest, int count)
            throws SQLException, IOException {
        List<Sql> lookUps = SortedHashes.lookUps(session, selection);
        if (lookUps.isEmpty()) {
            return null;
        }
        Sql ordered = lookUps.get(0).between("", " ORDER BY start_time" + (newest ? " DESC" : ""));
        List<Row> rows = rowsOf(session, ordered, count + 1);
        TimeRange range = selection.range();
        if (rows.size() > count) {
            long cutUs = rows.get(count).startUs;
            range = newest ? new TimeRange(cutUs + 1, range.toUs()) : new TimeRange(range.fromUs(), cutUs);
        }
        return new Shortlist(selection.table(), range, rows);
    }

    /** Names a table with the calls in progress or with the other rows, which lasts as long as the snapshot; null for none. */
    @Nullable
    String load(Snapshot snapshot, Set<String> fields, boolean ofCallsInProgress) throws SQLException, IOException {
        List<Long> positions = rows.stream()
                .filter(row -> row.inProgress == ofCallsInProgress)
                .map(Row::position)
                .distinct()
                .sorted()
                .toList();
        if (positions.isEmpty()) {
            return null;
        }
        Table<?> narrow = table.narrowedTo(fields);
        String name = snapshot.session().createTemporary(Columns.definitions(narrow));
        try (DuckDBAppender out = snapshot.session().temporaryAppender(name)) {
            for (long position : positions) {
                snapshot.session().checkDeadline();
                Entry entry = snapshot.entry(position);
                ProbeRecord record = Snapshot.recordOf(entry, ofCallsInProgress);
                if (entry != null && record != null) {
                    Columns.append(out, narrow, entry, record);
                }
            }
            out.flush();
        }
        return name;
    }

    private static List<Row> rowsOf(Session session, Sql lookUp, int limit) throws SQLException, IOException {
        List<Row> rows = new ArrayList<>();
        session.forEach(
                lookUp.between("", " LIMIT " + limit),
                row -> rows.add(new Row(row.getLong(1), row.getBoolean(2), row.getLong(3))));
        return rows;
    }
}
