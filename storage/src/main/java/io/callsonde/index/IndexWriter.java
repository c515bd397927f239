package io.callsonde.index;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.callsonde.journal.Entry;
import io.callsonde.journal.Journal;
import io.callsonde.journal.JournalReader;
import io.callsonde.journal.JournalTailer;
import io.callsonde.records.CallRecord;
import io.callsonde.records.IntervalRecord;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.RecordId;
import io.callsonde.records.SipMessageRecord;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.CloseHelper;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * Turns journal entries into rows. Rows, roll-ups and the position reached are committed together, which makes each
 * entry count exactly once. After an exception it must be closed and made anew. The indexer's thread.
 */
final class IndexWriter implements AutoCloseable {
    private static final int CHUNK_ENTRIES = 2000;
    private static final long MAX_BATCH_NS = SECONDS.toNanos(1);

    private final Session session;
    private final Journal journal;
    private final Progress progress;
    private final Rollups rollups;
    private final OpenCalls openCalls;
    private final SortedHashes hashes;
    private final Revisions revisions = new Revisions();
    private final JournalTailer tailer;
    private final Map<String, DuckDBAppender> appenders = new HashMap<>();
    private @Nullable Entry gapAhead;
    private long expiredBefore;

    IndexWriter(Session session, Journal journal, Progress progress, long runHashes) throws SQLException, IOException {
        this.session = session;
        this.journal = journal;
        this.progress = progress;
        rollups = new Rollups(session);
        openCalls = new OpenCalls(session);
        hashes = new SortedHashes(session, runHashes);
        tailer = new JournalTailer(journal, progress.position());
    }

    Progress progress() {
        return progress;
    }

    int callsInProgress() {
        return openCalls.count();
    }

    /** The space that rows take. The file can be larger: it uses freed blocks again, but seldom shrinks. */
    long usedBytes() throws SQLException, IOException {
        long bytes = session.longs(Sql.of("SELECT max(used_blocks * block_size) FROM pragma_database_size()"))
                .get(0);
        session.commit();
        return bytes;
    }

    /** Commits about a second's work. The journal is synced first, so no query shows what a power cut could take. */
    void indexBatch() throws SQLException, IOException {
        long begunNs = System.nanoTime();
        long damagedBefore = tailer.damaged();
        session.execute(Sql.of("SELECT 1"));
        if (gapAhead != null) {
            onGap(gapAhead);
            gapAhead = null;
        }
        List<Entry> chunk;
        do {
            chunk = nextChunk();
            index(chunk);
        } while (chunk.size() == CHUNK_ENTRIES && !rollups.isFull() && System.nanoTime() - begunNs < MAX_BATCH_NS);

        flushAppenders();
        openCalls.flush();
        revisions.flush(session);
        rollups.flush();
        progress.save(
                session, gapAhead != null ? gapAhead.position() : tailer.position(), tailer.damaged() - damagedBefore);
        hashes.flush(progress.position());
        journal.sync();
        session.commit();
    }

    /** Deletes the rows of entries that have left the journal. Returns whether there were any. */
    boolean expire() throws SQLException, IOException {
        long start = journal.start();
        if (start == expiredBefore) {
            return false;
        }
        Sql gone = Sql.of("position < ?", start);
        long rows = session.execute(gone.between("DELETE FROM intervals WHERE ", ""))
                + session.execute(gone.between("DELETE FROM sip_messages WHERE ", ""));
        for (Table<?> table : Table.ALL) {
            for (String name : table.sqlTables()) {
                rows += expire(table, name, gone);
            }
            hashes.delete(table.name(), gone);
        }
        if (rows > 0) {
            rollups.dropBefore(Schema.extent(session).fromUs());
        }
        session.commit();
        expiredBefore = start;
        return rows > 0;
    }

    /** Folds the log into the file, which is when deleted rows really go. A running query can put it off. */
    void checkpoint() throws SQLException {
        try {
            session.execute(Sql.of("CHECKPOINT"));
            session.commit();
        } catch (SQLException busy) {
            session.rollback();
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(tailer, session);
    }

    private long expire(Table<?> table, String name, Sql gone) throws SQLException, IOException {
        if (table.role() == Table.Role.COUNTED) {
            rollups.wear(name, gone);
        }
        long deleted = session.execute(gone.between("DELETE FROM " + name + " WHERE ", ""));
        if (deleted > 0 && name.equals(Table.OPEN_CALLS)) {
            openCalls.reload();
        }
        return deleted;
    }

    /** A gap ends a batch, so that what follows it can be compared with committed rows. */
    private List<Entry> nextChunk() {
        List<Entry> chunk = new ArrayList<>();
        while (chunk.size() < CHUNK_ENTRIES) {
            Entry entry = tailer.next();
            if (entry == null || entry.record() == null) {
                gapAhead = entry;
                break;
            }
            chunk.add(entry);
        }
        return chunk;
    }

    private void onGap(Entry gap) throws SQLException, IOException {
        progress.onEntry(gap);
        List<Long> positions = openCalls.positions();
        try (JournalReader reader = new JournalReader(journal)) {
            for (long position : positions) {
                Entry entry = reader.read(position);
                if (entry != null && entry.record() instanceof CallRecord call) {
                    append(Table.CALLS, entry, call.closedAsOpen());
                    rollups.add(call.id(), call.closedAsOpen());
                } else {
                    rollups.wear(Table.OPEN_CALLS, Sql.of("position = ?", position));
                }
            }
        }
        openCalls.clear();
        flushAppenders();
        hashes.onLateRows(Table.CALLS, positions);
    }

    private void index(List<Entry> chunk) throws SQLException, IOException {
        Repeats repeats = new Repeats(session, progress, chunk);
        for (Entry entry : chunk) {
            ProbeRecord record = requireNonNull(entry.record());
            Table<?> table = Table.of(record);
            progress.onEntry(entry);
            if (table != null && table.role() == Table.Role.REVISED) {
                revisions.add(table, entry);
            } else if (table != null) {
                index(table, entry, record, repeats);
            } else if (record instanceof IntervalRecord interval) {
                appender("intervals")
                        .beginRow()
                        .append(entry.position())
                        .append(
                                interval.call() == null
                                        ? null
                                        : (Long) interval.call().startNs())
                        .append(interval.stream().startNs())
                        .endRow();
            } else if (record instanceof SipMessageRecord message) {
                appender("sip_messages")
                        .beginRow()
                        .append(entry.position())
                        .append(message.call().startNs())
                        .endRow();
            }
        }
        repeats.deleteReplaced(session, rollups, hashes);
    }

    private void index(Table<?> table, Entry entry, ProbeRecord record, Repeats repeats) throws SQLException {
        RecordId id = table.id(record);
        progress.onRecord(id);
        if (record instanceof CallRecord call && call.stage() == CallRecord.Stage.OUTCOME) {
            if (!repeats.contains(table, id) && openCalls.open(id, entry)) {
                rollups.add(id, record);
            }
            return;
        }
        if (table.isCalls() && openCalls.end(id)) {
            rollups.add(id, record);
        } else if (!repeats.replace(table, id, entry) && table.role() == Table.Role.COUNTED) {
            Contribution.stagesOf(record).forEach(stage -> rollups.add(id, stage));
        }
        append(table, entry, record);
    }

    private void append(Table<?> table, Entry entry, ProbeRecord record) throws SQLException {
        Columns.append(appender(table.name()), table, entry, record);
        hashes.onRow(table);
    }

    private DuckDBAppender appender(String table) throws SQLException {
        DuckDBAppender appender = appenders.get(table);
        if (appender == null) {
            appender = session.appender(table);
            appenders.put(table, appender);
        }
        return appender;
    }

    /** Closing an appender hides a failure to flush it. */
    private void flushAppenders() throws SQLException {
        for (DuckDBAppender appender : appenders.values()) {
            appender.flush();
            appender.close();
        }
        appenders.clear();
    }
}
