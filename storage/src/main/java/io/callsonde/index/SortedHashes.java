package io.callsonde.index;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A second copy of each table's hashes, in sorted runs. DuckDB knows the least and greatest value in each group of
 * rows, so a look-up reads one group of each run. An ART index would have to stay in memory whole.
 *
 * <p>The runs hold the rows before one position in the journal. The rows from there on are few enough to be scanned,
 * and become the next run when they no longer are. Written by the indexer's thread.
 */
final class SortedHashes {
    private static final List<Table<?>> TABLES = Table.ALL.stream()
            .filter(table -> table.role() != Table.Role.REVISED)
            .filter(table -> !Columns.hashesOf(table).isEmpty())
            .toList();

    private final Session session;
    private final long runHashes;
    private final Map<String, Long> unsortedRows = new HashMap<>();

    SortedHashes(Session session, long runHashes) throws SQLException, IOException {
        this.session = session;
        this.runHashes = runHashes;
        for (Table<?> table : TABLES) {
            Sql count = Sql.of("SELECT count(*) FROM " + table.name() + " WHERE position >= ?", end(session, table));
            unsortedRows.put(table.name(), session.longs(count).get(0));
        }
    }

    static List<String> definitions() {
        List<String> tables = new ArrayList<>(List.of("sorted_until (name VARCHAR, position BIGINT)"));
        TABLES.forEach(
                table -> tables.add(runsOf(table.name()) + " (hash INTEGER, start_time BIGINT, position BIGINT)"));
        return tables;
    }

    /**
     * A query for each look-up among a selection's conditions; none if its table has no run. It gives each row that may
     * be wanted, once or more: its position, whether it is in progress, and its {@code start_time}.
     */
    static List<Sql> lookUps(Session session, Selection<?> selection) throws SQLException, IOException {
        List<Condition> lookUps =
                selection.conditions().stream().filter(Condition::isLookUp).toList();
        long end = lookUps.isEmpty() ? 0 : end(session, selection.table());
        return end == 0
                ? List.of()
                : lookUps.stream()
                        .map(lookUp -> query(selection.table(), end, lookUp, selection.range()))
                        .toList();
    }

    void onRow(Table<?> table) {
        unsortedRows.merge(table.name(), 1L, Long::sum);
    }

    /** Takes in rows that were added after rows of later entries. */
    void onLateRows(Table<?> table, Collection<Long> positions) throws SQLException, IOException {
        addRun(table, Sql.inLongs("position", positions).and(Sql.of("position < ?", end(session, table))));
    }

    /** The condition may test {@code position} and {@code start_time}. */
    void delete(String table, Sql condition) throws SQLException {
        if (TABLES.stream().map(Table::name).anyMatch(table::equals)) {
            session.execute(condition.between("DELETE FROM " + runsOf(table) + " WHERE ", ""));
        }
    }

    /** Makes the runs that are due. Every row must have left its appender, and lie before the position. */
    void flush(long position) throws SQLException, IOException {
        for (Table<?> table : TABLES) {
            long rows = unsortedRows.getOrDefault(table.name(), 0L);
            if (rows * Columns.hashesOf(table).size() >= runHashes) {
                addRun(table, Sql.of("position >= ?", end(session, table)));
                session.execute(Sql.of("DELETE FROM sorted_until WHERE name = ?", table.name()));
                session.execute(Sql.of("INSERT INTO sorted_until VALUES (?, ?)", table.name(), position));
                unsortedRows.remove(table.name());
            }
        }
    }

    private void addRun(Table<?> table, Sql rows) throws SQLException {
        session.execute(rows.between(
                "INSERT INTO " + runsOf(table.name()) + " SELECT unnest(" + Columns.hashesOf(table)
                        + ") AS hash, start_time, position FROM " + table.name() + " WHERE ",
                " ORDER BY hash"));
    }

    /** The position before which a table's rows are in runs; 0 if it has none. */
    private static long end(Session session, Table<?> table) throws SQLException, IOException {
        Map<String, Long> ends = new HashMap<>();
        session.forEach(Sql.of("FROM sorted_until"), row -> ends.put(row.getString(1), row.getLong(2)));
        return ends.getOrDefault(table.name(), 0L);
    }

    private static Sql query(Table<?> table, long end, Condition lookUp, TimeRange range) {
        List<Integer> hashes = lookUp.hashes();
        Sql inAnyColumn = Sql.anyOf(lookUp.fields().stream()
                .map(field -> Sql.in(field + "_hash", hashes))
                .toList());
        List<Branch> branches = new ArrayList<>(List.of(
                new Branch(runsOf(table.name()), Sql.in("hash", hashes)),
                new Branch(table.name(), inAnyColumn.and(Sql.of("position >= ?", end)))));
        if (table.isCalls()) {
            branches.add(new Branch(Table.OPEN_CALLS, inAnyColumn));
        }
        return Sql.join(
                " UNION ALL ",
                branches.stream()
                        .map(branch -> branch.and(Sql.during("start_time", range))
                                .select("position, " + branch.inProgress() + ", start_time"))
                        .toList());
    }

    private static String runsOf(String table) {
        return table + "_hashes";
    }
}
