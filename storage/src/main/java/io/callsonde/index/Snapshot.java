package io.callsonde.index;

import io.callsonde.journal.Entry;
import io.callsonde.journal.JournalReader;
import io.callsonde.records.CallRecord;
import io.callsonde.records.ProbeRecord;
import java.io.IOException;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** One state of the index, with the journal that its rows point into. Valid during one {@link Index.Query}. */
public final class Snapshot {
    private static final int BATCH_ROWS = 1 << 18;

    private final Session session;
    private final JournalReader reader;

    Snapshot(Session session, JournalReader reader) {
        this.session = session;
        this.reader = reader;
    }

    Session session() {
        return session;
    }

    /** Null if it has just expired. */
    @Nullable
    Entry entry(long position) throws IOException {
        return reader.read(position);
    }

    @Nullable
    ProbeRecord record(long position, boolean inProgress) throws IOException {
        return recordOf(entry(position), inProgress);
    }

    /** A call that a gap cut off has only its first record, and is closed here. */
    static @Nullable ProbeRecord recordOf(@Nullable Entry entry, boolean inProgress) {
        ProbeRecord record = entry == null ? null : entry.record();
        return !inProgress && record instanceof CallRecord call && call.stage() == CallRecord.Stage.OUTCOME
                ? call.closedAsOpen()
                : record;
    }

    void forEach(String table, Sql condition, Consumer<ProbeRecord> records) throws SQLException, IOException {
        forEach(new Branch(table, condition), records);
    }

    /** The records of a branch's rows, in the order in which they were indexed. */
    void forEach(Branch branch, Consumer<ProbeRecord> records) throws SQLException, IOException {
        LongArrayList positions = new LongArrayList();
        long[] lastRow = {-1};
        do {
            positions.clear();
            Sql batch = branch.and(Sql.of("rowid > ?", lastRow[0])).select("position, rowid");
            session.forEach(batch.between("", " LIMIT " + BATCH_ROWS), row -> {
                positions.addLong(row.getLong(1));
                lastRow[0] = row.getLong(2);
            });
            for (long position : positions) {
                session.checkDeadline();
                ProbeRecord record = record(position, branch.inProgress());
                if (record != null) {
                    records.accept(record);
                }
            }
        } while (positions.size() == BATCH_ROWS);
    }
}
