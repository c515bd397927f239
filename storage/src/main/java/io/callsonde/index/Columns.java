package io.callsonde.index;

import static java.util.Objects.requireNonNull;

import io.callsonde.fields.Field;
import io.callsonde.journal.Entry;
import io.callsonde.net.IpAddress;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.RecordId;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/**
 * How fields become columns. Times are microseconds since 1970. Beside its fields a row has its record's place in the
 * journal, a hash of each text that is looked up by equality, and each address as a number, for ranges.
 */
final class Columns {
    static final Set<String> HASHED = Set.of("call_id", "from_user", "to_user", "user");
    static final Set<String> ENDPOINTS = Set.of("src", "dst");

    private Columns() {}

    static String definitions(Table<?> table) {
        StringJoiner columns = new StringJoiner(", ", "(", ")").add("position BIGINT, checksum INTEGER, id_key BIGINT");
        for (Field<?> field : table.fields()) {
            columns.add(quoted(field.name()) + " " + sqlType(field.type()));
            if (HASHED.contains(field.name())) {
                columns.add(field.name() + "_hash INTEGER");
            } else if (ENDPOINTS.contains(field.name())) {
                columns.add(field.name() + "_address UUID");
            }
        }
        return columns.toString();
    }

    static <R extends ProbeRecord> void append(DuckDBAppender row, Table<R> table, Entry entry, ProbeRecord record)
            throws SQLException {
        R typed = table.type().cast(record);
        row.beginRow().append(entry.position()).append(entry.checksum()).append(idKey(table.id(record)));
        for (Field<R> field : table.fields()) {
            Object value = field.valueOf(typed);
            append(row, value);
            if (HASHED.contains(field.name())) {
                row.append(value == null ? 0 : hash(value.toString()));
            } else if (ENDPOINTS.contains(field.name())) {
                IpAddress address = addressOf(String.valueOf(value));
                row.appendUUID(address.high(), address.low());
            }
        }
        row.endRow();
    }

    static List<String> hashesOf(Table<?> table) {
        return table.fields().stream()
                .map(Field::name)
                .filter(HASHED::contains)
                .map(field -> field + "_hash")
                .toList();
    }

    static String quoted(String field) {
        return '"' + field + '"';
    }

    /** Orders the records of one instant as {@link RecordId} does. */
    static long idKey(RecordId id) {
        return id.hash() ^ Long.MIN_VALUE;
    }

    static long startUs(RecordId id) {
        return id.startNs() / 1000;
    }

    /** True for the rows with these ids, and seldom for others. */
    static Sql mayHaveId(Collection<RecordId> ids) {
        TimeRange range = new TimeRange(startUs(Collections.min(ids)), startUs(Collections.max(ids)) + 1);
        return Sql.during("start_time", range)
                .and(Sql.inLongs("id_key", ids.stream().map(Columns::idKey).toList()));
    }

    static int hash(String text) {
        return (int) RecordId.of(0, text, 0).hash();
    }

    private static IpAddress addressOf(String endpoint) {
        int bracket = endpoint.startsWith("[") ? 1 : 0;
        return requireNonNull(IpAddress.parse(endpoint.substring(bracket, endpoint.lastIndexOf(':') - bracket)));
    }

    private static void append(DuckDBAppender row, @Nullable Object value) throws SQLException {
        if (value == null) {
            row.appendNull();
        } else if (value instanceof String text) {
            row.append(text);
        } else if (value instanceof Long integer) {
            row.append(integer.longValue());
        } else if (value instanceof BigDecimal decimal) {
            row.append(decimal.doubleValue());
        } else if (value instanceof Boolean flag) {
            row.append(flag.booleanValue());
        } else if (value instanceof Instant time) {
            row.append(TimeRange.micros(time));
        } else {
            row.append((Collection<?>) value);
        }
    }

    private static String sqlType(Field.Type type) {
        return switch (type) {
            case TEXT -> "VARCHAR";
            case TEXT_LIST -> "VARCHAR[]";
            case INTEGER, TIME -> "BIGINT";
            case DECIMAL -> "DOUBLE";
            case BOOLEAN -> "BOOLEAN";
        };
    }
}
