package io.callsonde.store;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.callsonde.index.Condition;
import io.callsonde.index.Index;
import io.callsonde.index.KpiQuery;
import io.callsonde.index.Order;
import io.callsonde.index.Search;
import io.callsonde.index.Selection;
import io.callsonde.index.Table;
import io.callsonde.index.TimeRange;
import io.callsonde.kpi.Distribution;
import io.callsonde.kpi.KpiFields;
import io.callsonde.kpi.Kpis;
import io.callsonde.kpi.Measure;
import io.callsonde.records.CallRecord;
import io.callsonde.records.ProbeRecord;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real store, with questions that wait until its index has caught up. */
final class TestStore implements AutoCloseable {
    static final String INDEX_FILE = "index/index.duckdb";
    static final long TIMEOUT_NS = SECONDS.toNanos(120);

    final List<String> log = new CopyOnWriteArrayList<>();
    final Store store;

    TestStore(Path directory) {
        this(StoreSettings.defaults(directory));
    }

    TestStore(StoreSettings settings) {
        store = new Store(settings, log::add);
    }

    /** A store so small that its hashes are sorted every 5,500 calls. */
    static StoreSettings withShortRuns(Path directory) {
        return new StoreSettings(directory, Duration.ofDays(1), 32 << 20, null, Duration.ofSeconds(1), 256 << 20, 2);
    }

    /** Asks DuckDB itself, in a database that nothing else has open. */
    static long numberFrom(Path database, String query) throws SQLException {
        try (Connection index = DriverManager.getConnection("jdbc:duckdb:" + database);
                Statement statement = index.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            assertThat(result.next()).isTrue();
            return result.getLong(1);
        }
    }

    TestStore write(List<? extends ProbeRecord> records) {
        records.forEach(record -> record.sendTo(store.sink()));
        return this;
    }

    void await(BooleanSupplier condition) {
        long deadlineNs = System.nanoTime() + TIMEOUT_NS;
        while (!condition.getAsBoolean()) {
            store.checkAlive();
            assertThat(deadlineNs - System.nanoTime())
                    .as(() -> "time left; " + store.status() + log)
                    .isPositive();
            LockSupport.parkNanos(MILLISECONDS.toNanos(10));
        }
    }

    <T> T ask(Index.Query<T> query) {
        await(store.index()::isCurrent);
        return store.index().query(TIMEOUT_NS, query);
    }

    <R extends ProbeRecord> List<R> all(Table<R> table, Condition... conditions) {
        return ask(new Search<>(
                        new Selection<>(table, TimeRange.ALL, List.of(conditions), null),
                        Order.OLDEST_FIRST,
                        null,
                        1_000_000))
                .items();
    }

    /** Every figure of each row, under its start and key. */
    Map<String, List<Object>> kpis(KpiQuery query) {
        Map<String, List<Object>> rows = new TreeMap<>();
        ask(snapshot ->
                query.run(snapshot, row -> rows.put(row.period().fromUs() + " " + row.key(), figures(row.kpis()))));
        return rows;
    }

    List<Object> totals() {
        return List.copyOf(
                        kpis(new KpiQuery(TimeRange.ALL, 0, null, Map.of(), 1)).values())
                .get(0);
    }

    static List<Object> totalsOf(List<? extends ProbeRecord> records) {
        Kpis kpis = new Kpis();
        records.forEach(record -> record.sendTo(kpis));
        return figures(kpis);
    }

    static List<Object> figures(Kpis kpis) {
        List<Object> figures = new ArrayList<>();
        KpiFields.SCALARS.forEach(field -> figures.add(field.valueOf(kpis)));
        for (Measure measure : Measure.values()) {
            Distribution.FIELDS.forEach(field -> figures.add(field.valueOf(kpis.get(measure))));
        }
        return figures;
    }

    static List<CallRecord> finalCalls(List<ProbeRecord> records) {
        return records.stream()
                .filter(record -> record instanceof CallRecord call && call.stage() == CallRecord.Stage.FINAL)
                .map(CallRecord.class::cast)
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }
}
