package io.callsonde.index;

import io.callsonde.kpi.Measure;
import io.callsonde.kpi.Tally;
import io.callsonde.records.RecordId;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The index's tables. An index with another layout is never migrated: it is built again from the journal. */
final class Schema {
    /** To be raised when rows change their meaning and no column shows it, as when the KPI arithmetic is mended. */
    private static final int REVISION = 1;

    private Schema() {}

    /** Creates the tables in an empty database. Returns false if the database has another layout. */
    static boolean establish(Session session) throws SQLException, IOException {
        List<String> tables = definitions();
        long layout = RecordId.of(
                        0, tables + Arrays.toString(Tally.values()) + Arrays.toString(Measure.values()), REVISION)
                .hash();
        if (session.longs(Sql.of("SELECT 1 FROM duckdb_tables()")).isEmpty()) {
            for (String table : tables) {
                session.execute(Sql.of("CREATE TABLE " + table));
            }
            session.execute(Sql.of("INSERT INTO layout VALUES (?)", layout));
            session.commit();
        }
        return session.longs(Sql.of("SELECT fingerprint FROM layout")).equals(List.of(layout));
    }

    /** From the earliest start of any record that counts in the KPIs to just after the latest. */
    static TimeRange extent(Session session) throws SQLException, IOException {
        long from = TimeRange.ALL.toUs();
        long to = TimeRange.ALL.fromUs();
        for (String table : Table.COUNTED.stream()
                .flatMap(counted -> counted.sqlTables().stream())
                .toList()) {
            for (long time : session.longs(Sql.of("SELECT unnest([min(start_time), max(start_time)]) FROM " + table))) {
                from = Math.min(from, time);
                to = Math.max(to, time + 1);
            }
        }
        return new TimeRange(from, to);
    }

    private static List<String> definitions() {
        List<String> tables = new ArrayList<>(List.of(
                "layout (fingerprint BIGINT)",
                Progress.DEFINITION,
                "intervals (position BIGINT, call_start_ns BIGINT, stream_start_ns BIGINT)",
                "sip_messages (position BIGINT, call_start_ns BIGINT)"));
        tables.addAll(Rollups.DEFINITIONS);
        tables.addAll(SortedHashes.definitions());
        for (Table<?> table : Table.ALL) {
            table.sqlTables().forEach(name -> tables.add(name + " " + Columns.definitions(table)));
        }
        return tables;
    }
}
