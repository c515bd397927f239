package io.callsonde.index;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.callsonde.journal.Journal;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the index in step with the journal, on a thread of its own. An index that is missing, damaged, of another
 * layout or of another journal is deleted and built again. A full disk or a lack of memory only makes it wait.
 */
final class Indexer implements Runnable {
    private static final long PAUSE_NS = MILLISECONDS.toNanos(200);
    private static final long RETRY_NS = SECONDS.toNanos(1);
    private static final long SLACK_BYTES = 32 << 20;
    private static final Pattern SHORTAGE = Pattern.compile(
            "Out of Memory|No space left|quota exceeded|Too many open files|could not allocate|failed to pin");

    private final Database database;
    private final long runHashes;
    private final Journal journal;
    private final BooleanSupplier hasRoom;
    private final Consumer<String> log;
    private @Nullable IndexWriter writer;
    private long endAtOpening;
    private int failuresInARow;
    private volatile IndexStatus status = IndexStatus.closed(null);
    private volatile @Nullable SQLException queryFailure;
    private volatile @Nullable Throwable death;
    private volatile boolean stopping;

    Indexer(Database database, long runHashes, Journal journal, BooleanSupplier hasRoom, Consumer<String> log) {
        this.database = database;
        this.runHashes = runHashes;
        this.journal = journal;
        this.hasRoom = hasRoom;
        this.log = log;
    }

    static boolean isShortage(Exception failure) {
        return SHORTAGE.matcher(String.valueOf(failure.getMessage())).find();
    }

    IndexStatus status() {
        return status;
    }

    @Nullable
    Throwable death() {
        return death;
    }

    void onDamageSeen(SQLException failure) {
        queryFailure = failure;
    }

    void stop() {
        stopping = true;
    }

    @Override
    public void run() {
        try {
            Database.loadDriver();
            while (!stopping) {
                LockSupport.parkNanos(stepOrRecover());
            }
        } catch (Throwable fault) {
            death = fault;
        } finally {
            close(null);
        }
    }

    /** Returns how long to pause. */
    private long stepOrRecover() {
        try {
            return step();
        } catch (SQLException | IOException failure) {
            String problem =
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
            boolean damaged = !isShortage(failure) && hasRoom.getAsBoolean() && ++failuresInARow > 1;
            if (damaged) {
                discard("it cannot be used (" + problem + ")");
            } else {
                close(problem);
            }
            return failuresInARow == 1 || failuresInARow == 2 ? 0 : RETRY_NS;
        }
    }

    private long step() throws SQLException, IOException {
        SQLException seen = queryFailure;
        if (writer != null && (seen != null || !database.exists())) {
            discard(seen != null ? "a query found it damaged" : "its file was deleted");
        }
        IndexWriter open = writer != null ? writer : open();
        if (open == null) {
            return 0;
        }
        if (!hasRoom.getAsBoolean()) {
            publish(open, "the disk is full", status.usedBytes());
            return PAUSE_NS;
        }
        boolean expired = open.expire();
        if (expired && database.fileBytes() > SLACK_BYTES + 2 * journal.bytes()) {
            discard("its file is mostly empty, and does not shrink");
            return 0;
        } else if (expired) {
            open.checkpoint();
        }
        long end = journal.end();
        boolean behind = open.progress().position() < end;
        if (behind) {
            open.indexBatch();
        }
        if (behind || expired || status.state() == IndexStatus.State.OPENING || status.problem() != null) {
            publish(open, null, open.usedBytes() + database.logBytes());
        }
        boolean caughtUp = open.progress().position() >= end;
        failuresInARow = caughtUp ? 0 : failuresInARow;
        return caughtUp ? PAUSE_NS : 0;
    }

    private @Nullable IndexWriter open() throws SQLException, IOException {
        if (!database.exists()) {
            database.delete();
        }
        endAtOpening = journal.end();
        queryFailure = null;
        Session session = database.openForWriting();
        try {
            Progress progress = Schema.establish(session) ? new Progress(session) : null;
            if (progress != null && progress.fits(journal)) {
                writer = new IndexWriter(session, journal, progress, runHashes);
                session.commit();
                return writer;
            }
        } finally {
            if (writer == null) {
                session.close();
            }
        }
        discard("it was made by another release, or from another journal");
        return null;
    }

    private void publish(IndexWriter open, @Nullable String problem, long usedBytes) {
        Progress progress = open.progress();
        IndexStatus.State state =
                progress.position() >= endAtOpening ? IndexStatus.State.FOLLOWING : IndexStatus.State.CATCHING_UP;
        status = new IndexStatus(
                state, problem, progress.position(), usedBytes, open.callsInProgress(), progress.damaged());
    }

    private void discard(String reason) {
        log.accept("warning: rebuilding the index from the journal, because " + reason);
        close(null);
        database.delete();
    }

    private void close(@Nullable String problem) {
        status = IndexStatus.closed(problem);
        database.soleUse().lock();
        try {
            CloseHelper.close(writer);
            writer = null;
        } finally {
            database.soleUse().unlock();
        }
    }
}
