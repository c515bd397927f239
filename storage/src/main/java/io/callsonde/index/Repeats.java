package io.callsonde.index;

import static java.util.Objects.requireNonNull;

import io.callsonde.journal.Entry;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.RecordId;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that some entries repeat, as they do when a capture is read into the same store again. The later record
 * replaces the earlier. If the two differ, the roll-ups no longer hold for their minute. The indexer's thread.
 */
final class Repeats {
    private final Map<Key, Row> rows = new HashMap<>();
    private final Map<String, List<Long>> replaced = new HashMap<>();
    private final Map<String, List<Long>> changed = new HashMap<>();

    private record Key(String table, RecordId id) {}

    private record Row(long position, int checksum) {}

    Repeats(Session session, Progress progress, List<Entry> entries) throws SQLException, IOException {
        Map<String, List<RecordId>> suspects = new HashMap<>();
        for (Entry entry : entries) {
            ProbeRecord record = requireNonNull(entry.record());
            Table<?> table = Table.of(record);
            if (table != null && table.role() != Table.Role.REVISED && progress.mayRepeat(table.id(record))) {
                suspects.computeIfAbsent(table.name(), unused -> new ArrayList<>())
                        .add(table.id(record));
            }
        }
        for (Map.Entry<String, List<RecordId>> ofTable : suspects.entrySet()) {
            find(session, ofTable.getKey(), ofTable.getValue());
        }
    }

    boolean contains(Table<?> table, RecordId id) {
        return !rows.isEmpty() && rows.containsKey(new Key(table.name(), id));
    }

    /** Returns false if the entry repeats no row. */
    boolean replace(Table<?> table, RecordId id, Entry entry) {
        Row row = rows.isEmpty() ? null : rows.get(new Key(table.name(), id));
        if (row != null) {
            replaced.computeIfAbsent(table.name(), unused -> new ArrayList<>()).add(row.position);
            if (row.checksum != entry.checksum() && table.role() == Table.Role.COUNTED) {
                changed.computeIfAbsent(table.name(), unused -> new ArrayList<>())
                        .add(row.position);
            }
        }
        return row != null;
    }

    void deleteReplaced(Session session, Rollups rollups, SortedHashes hashes) throws SQLException {
        for (Map.Entry<String, List<Long>> ofTable : changed.entrySet()) {
            rollups.wear(ofTable.getKey(), Sql.inLongs("position", ofTable.getValue()));
        }
        for (Map.Entry<String, List<Long>> ofTable : replaced.entrySet()) {
            Sql gone = Sql.inLongs("position", ofTable.getValue());
            session.execute(gone.between("DELETE FROM " + ofTable.getKey() + " WHERE ", ""));
            hashes.delete(ofTable.getKey(), gone);
        }
    }

    private void find(Session session, String table, List<RecordId> ids) throws SQLException, IOException {
        session.forEach(
                Columns.mayHaveId(ids).between("SELECT id, position, checksum FROM " + table + " WHERE ", ""),
                row -> rows.put(
                        new Key(table, requireNonNull(RecordId.parse(row.getString(1)))),
                        new Row(row.getLong(2), row.getInt(3))));
    }
}
