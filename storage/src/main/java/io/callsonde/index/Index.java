package io.callsonde.index;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.callsonde.journal.Journal;
import io.callsonde.journal.JournalReader;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers questions about the journal from an embedded DuckDB database that follows it. Any thread. */
public final class Index implements AutoCloseable {
    private static final long MAX_WAIT_NS = SECONDS.toNanos(5);
    private static final long POLL_NS = MILLISECONDS.toNanos(10);
    private static final Pattern DAMAGE = Pattern.compile("^(FATAL|Serialization) Error|Corrupt|Could not read");

    private final Journal journal;
    private final Database database;
    private final Indexer indexer;
    private final Thread thread;

    /** Work that sees one state of the index. */
    @FunctionalInterface
    public interface Query<T> {
        T run(Snapshot snapshot) throws SQLException, IOException;
    }

    /**
     * Starts to follow a journal.
     *
     * @param hasRoom whether the disk can take more rows
     */
    public Index(IndexSettings settings, Journal journal, BooleanSupplier hasRoom, Consumer<String> log) {
        this.journal = journal;
        database = new Database(settings);
        indexer = new Indexer(database, settings.runHashes(), journal, hasRoom, log);
        thread = Background.thread("index", indexer);
        thread.start();
    }

    public IndexStatus status() {
        return indexer.status();
    }

    /** What ended the indexer's thread, if anything has. */
    public @Nullable Throwable death() {
        return indexer.death();
    }

    /** Whether queries see all that the journal holds. */
    public boolean isCurrent() {
        IndexStatus status = status();
        return status.state() == IndexStatus.State.FOLLOWING && status.position() >= journal.end();
    }

    /** Waits a little for an index that is opening, but never answers from one with holes. */
    public <T> T query(long timeoutNs, Query<T> query) {
        for (long waitedNs = 0;
                status().state() != IndexStatus.State.FOLLOWING && waitedNs < MAX_WAIT_NS;
                waitedNs += POLL_NS) {
            LockSupport.parkNanos(POLL_NS);
        }
        database.sharedUse().lock();
        try {
            IndexStatus status = status();
            if (status.state() != IndexStatus.State.FOLLOWING) {
                throw unavailable(
                        status.problem() != null
                                ? "the index cannot be opened: " + status.problem()
                                : "the index is catching up with the journal, with "
                                        + (journal.bytesAfter(Math.max(journal.start(), status.position())) >> 20)
                                        + " MiB to go");
            }
            return run(timeoutNs, query);
        } catch (SQLException failure) {
            throw explained(failure);
        } catch (IOException failure) {
            throw unavailable("the store cannot be read: " + failure.getMessage());
        } finally {
            database.sharedUse().unlock();
        }
    }

    @Override
    public void close() {
        indexer.stop();
        LockSupport.unpark(thread);
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> T run(long timeoutNs, Query<T> query) throws SQLException, IOException {
        try (Session session = database.openForReading(timeoutNs);
                JournalReader reader = new JournalReader(journal)) {
            try {
                return query.run(new Snapshot(session, reader));
            } catch (SQLException failure) {
                session.checkDeadline();
                throw failure;
            }
        }
    }

    private RuntimeException explained(SQLException failure) {
        if (Indexer.isShortage(failure)) {
            return new QueryException(
                    QueryException.Reason.TOO_COSTLY,
                    "the query needs more memory or disk than the index may use; narrow its range or add a filter");
        } else if (DAMAGE.matcher(String.valueOf(failure.getMessage())).find()) {
            indexer.onDamageSeen(failure);
            return unavailable("the index is damaged, and is being rebuilt from the journal");
        }
        return new IllegalStateException(failure);
    }

    private static QueryException unavailable(String message) {
        return new QueryException(QueryException.Reason.UNAVAILABLE, message);
    }
}
