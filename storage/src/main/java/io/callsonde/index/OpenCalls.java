package io.callsonde.index;

import static java.util.Objects.requireNonNull;

import io.callsonde.journal.Entry;
import io.callsonde.records.RecordId;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Long2LongHashMap;
import org.duckdb.DuckDBAppender;

/** The calls whose outcome is indexed and whose final record is not. The indexer's thread. */
final class OpenCalls {
    private static final long MISSING = -1;

    private final Session session;
    private final Long2LongHashMap positions = new Long2LongHashMap(MISSING);
    /** Most calls that fail are over before the next commit, and never need a row. */
    private final Map<Long, Entry> unwritten = new LinkedHashMap<>();

    private final List<Long> ended = new ArrayList<>();

    OpenCalls(Session session) throws SQLException, IOException {
        this.session = session;
        reload();
    }

    int count() {
        return positions.size();
    }

    void reload() throws SQLException, IOException {
        positions.clear();
        session.forEach(
                Sql.of("SELECT id, position FROM " + Table.OPEN_CALLS),
                row -> positions.put(key(requireNonNull(RecordId.parse(row.getString(1)))), row.getLong(2)));
    }

    /** Returns false if the call is open already. */
    boolean open(RecordId id, Entry entry) {
        if (positions.putIfAbsent(key(id), entry.position()) != MISSING) {
            return false;
        }
        unwritten.put(entry.position(), entry);
        return true;
    }

    /** Returns false if the call was not open. */
    boolean end(RecordId id) {
        long position = positions.remove(key(id));
        if (position != MISSING && unwritten.remove(position) == null) {
            ended.add(position);
        }
        return position != MISSING;
    }

    /** Where their records are, in the journal's order. */
    List<Long> positions() {
        return positions.values().stream().sorted().toList();
    }

    /** Nothing may be waiting for {@link #flush}. */
    void clear() throws SQLException {
        positions.clear();
        session.execute(Sql.of("DELETE FROM " + Table.OPEN_CALLS));
    }

    void flush() throws SQLException {
        if (!ended.isEmpty()) {
            session.execute(Sql.inLongs("position", ended).between("DELETE FROM " + Table.OPEN_CALLS + " WHERE ", ""));
            ended.clear();
        }
        if (!unwritten.isEmpty()) {
            try (DuckDBAppender rows = session.appender(Table.OPEN_CALLS)) {
                for (Entry entry : unwritten.values()) {
                    Columns.append(rows, Table.CALLS, entry, requireNonNull(entry.record()));
                }
                rows.flush();
            }
            unwritten.clear();
        }
    }

    private static long key(RecordId id) {
        return RecordId.fold(id.hash(), id.startNs());
    }
}
