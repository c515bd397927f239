package io.callsonde.index;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** One connection to the index, always inside a transaction, so that it sees one state of it. One thread. */
final class Session implements AutoCloseable {
    static final long NO_DEADLINE = Long.MAX_VALUE;

    private final DuckDBConnection connection;
    private final long begunNs = System.nanoTime();
    private final long timeoutNs;
    private int temporaryTables;

    /** Takes the rows of a result one by one. */
    @FunctionalInterface
    interface Rows {
        void onRow(ResultSet row) throws SQLException, IOException;
    }

    Session(DuckDBConnection connection, long timeoutNs) throws SQLException {
        this.connection = connection;
        this.timeoutNs = timeoutNs;
        connection.setAutoCommit(false);
    }

    /** Returns how many rows were changed. */
    long execute(Sql sql) throws SQLException {
        try (Statement statement = run(sql)) {
            return statement.getLargeUpdateCount();
        }
    }

    /** The result is held in memory whole, since the driver loses the errors of one that it streams. */
    void forEach(Sql query, Rows rows) throws SQLException, IOException {
        try (Statement statement = run(query);
                ResultSet result = statement.getResultSet()) {
            while (result.next()) {
                checkDeadline();
                rows.onRow(result);
            }
        }
    }

    /** The first column of every row that has a value there. */
    List<Long> longs(Sql query) throws SQLException, IOException {
        List<Long> values = new ArrayList<>();
        forEach(query, row -> {
            if (row.getObject(1) != null) {
                values.add(row.getLong(1));
            }
        });
        return values;
    }

    /** The driver begins its transaction with a statement, so one must have run since the last commit. */
    DuckDBAppender appender(String table) throws SQLException {
        return connection.createAppender(table);
    }

    /** Returns the name of a new, empty table that only this session sees. */
    String createTemporary(String columns) throws SQLException {
        String name = "temporary_" + temporaryTables++;
        execute(Sql.of("CREATE TEMPORARY TABLE " + name + " " + columns));
        return name;
    }

    DuckDBAppender temporaryAppender(String table) throws SQLException {
        return connection.createAppender("temp", "main", table);
    }

    void commit() throws SQLException {
        connection.commit();
    }

    void rollback() throws SQLException {
        connection.rollback();
    }

    void checkDeadline() {
        if (System.nanoTime() - begunNs > timeoutNs) {
            throw new QueryException(
                    QueryException.Reason.TOO_COSTLY,
                    "the query took more than " + NANOSECONDS.toMillis(timeoutNs) / 1000.0
                            + " s; narrow its range or add a filter");
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(connection);
    }

    /** DuckDB plans a prepared statement twice, which is most of the work of a small query. */
    private Statement run(Sql given) throws SQLException {
        checkDeadline();
        Sql sql = given.inlined();
        Statement statement =
                sql.values().isEmpty() ? connection.createStatement() : connection.prepareStatement(sql.text());
        try {
            if (timeoutNs != NO_DEADLINE) {
                statement.setQueryTimeout((int) NANOSECONDS.toSeconds(timeoutNs - (System.nanoTime() - begunNs)) + 1);
            }
            if (!sql.values().isEmpty() && statement instanceof PreparedStatement prepared) {
                for (int i = 0; i < sql.values().size(); i++) {
                    prepared.setObject(i + 1, sql.values().get(i));
                }
                prepared.execute();
            } else {
                statement.execute(sql.text());
            }
            return statement;
        } catch (SQLException failure) {
            CloseHelper.quietClose(statement);
            throw failure;
        }
    }
}
