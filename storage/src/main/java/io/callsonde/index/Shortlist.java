package io.callsonde.index;

import io.callsonde.journal.Entry;
import io.callsonde.records.ProbeRecord;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * The few rows that a look-up may want, by their positions in the journal.
 *
 * <p>DuckDB loads a quarter of a megabyte for each column of each scattered row, and the journal gives a whole record
 * in one small read. So the rows are made anew from their records, in a table on which the query runs as ever.
 */
record Shortlist(Table<?> table, SortedSet<Long> over, SortedSet<Long> inProgress) {
    /** A text with more rows is common enough that a scan soon fills a page. */
    static final int MAX_ROWS = 1000;

    /** Null if no condition narrows the table down that far, or if the table is small anyway. */
    static @Nullable Shortlist draw(Session session, Table<?> table, List<Condition> conditions, TimeRange range)
            throws SQLException, IOException {
        List<Condition> lookUps =
                conditions.stream().filter(Condition::isLookUp).toList();
        long end = lookUps.isEmpty() ? 0 : SortedHashes.end(session, table);
        if (end == 0) {
            return null;
        }
        for (Condition lookUp : lookUps) {
            Shortlist list = new Shortlist(table, new TreeSet<>(), new TreeSet<>());
            int[] found = {0};
            session.forEach(
                    SortedHashes.positions(table, end, lookUp, range).between("", " LIMIT " + (MAX_ROWS + 1)), row -> {
                        (row.getBoolean(2) ? list.inProgress : list.over).add(row.getLong(1));
                        found[0]++;
                    });
            if (found[0] <= MAX_ROWS) {
                return list;
            }
        }
        return null;
    }

    /** Names a table with one of the two sets of rows, which lasts as long as the snapshot; null if the set is empty. */
    @Nullable
    String load(Snapshot snapshot, Set<String> fields, boolean ofCallsInProgress) throws SQLException, IOException {
        Collection<Long> positions = ofCallsInProgress ? inProgress : over;
        if (positions.isEmpty()) {
            return null;
        }
        Table<?> narrow = table.narrowedTo(fields);
        String name = snapshot.session().createTemporary(Columns.definitions(narrow));
        try (DuckDBAppender rows = snapshot.session().temporaryAppender(name)) {
            for (long position : positions) {
                snapshot.session().checkDeadline();
                Entry entry = snapshot.entry(position);
                ProbeRecord record = Snapshot.recordOf(entry, ofCallsInProgress);
                if (entry != null && record != null) {
                    Columns.append(rows, narrow, entry, record);
                }
            }
            rows.flush();
        }
        return name;
    }
}
