package io.callsonde.index;

import io.callsonde.fields.AlertFields;
import io.callsonde.fields.Field;
import io.callsonde.fields.MediaFields;
import io.callsonde.fields.SignallingFields;
import io.callsonde.records.AlertRecord;
import io.callsonde.records.CallRecord;
import io.callsonde.records.FlowRecord;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.QualityReportRecord;
import io.callsonde.records.RecordId;
import io.callsonde.records.RequestRecord;
import io.callsonde.records.StreamRecord;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One kind of record that can be searched. Its columns are its fields, which must include {@code id} and {@code
 * start_time}. A new kind needs only a constant here to be indexed, searched and exported.
 */
public record Table<R extends ProbeRecord>(
        String name, Class<R> type, List<Field<R>> fields, Function<R, RecordId> idOf, Role role) {
    public enum Role {
        /** Its records make up the KPIs. */
        COUNTED,
        /** They do not. */
        LISTED,
        /** They do not, and each may come again at any time, to replace the one with its id. */
        REVISED
    }

    public static final Table<CallRecord> CALLS =
            new Table<>("calls", CallRecord.class, SignallingFields.CALL, CallRecord::id, Role.COUNTED);
    public static final Table<RequestRecord> REGISTRATIONS = new Table<>(
            "registrations", RequestRecord.class, SignallingFields.REGISTRATION, RequestRecord::id, Role.COUNTED);
    public static final Table<RequestRecord> MESSAGES =
            new Table<>("messages", RequestRecord.class, SignallingFields.MESSAGE, RequestRecord::id, Role.COUNTED);
    public static final Table<StreamRecord> STREAMS =
            new Table<>("streams", StreamRecord.class, MediaFields.STREAM, StreamRecord::id, Role.COUNTED);
    public static final Table<QualityReportRecord> QUALITY_REPORTS = new Table<>(
            "quality_reports",
            QualityReportRecord.class,
            MediaFields.QUALITY_REPORT,
            QualityReportRecord::id,
            Role.LISTED);
    public static final Table<FlowRecord> FLOWS =
            new Table<>("flows", FlowRecord.class, MediaFields.FLOW, FlowRecord::id, Role.LISTED);
    public static final Table<AlertRecord> ALERTS =
            new Table<>("alerts", AlertRecord.class, AlertFields.ALERT, AlertRecord::id, Role.REVISED);
    public static final List<Table<?>> ALL =
            List.of(CALLS, REGISTRATIONS, MESSAGES, STREAMS, FLOWS, QUALITY_REPORTS, ALERTS);

    static final List<Table<?>> COUNTED =
            ALL.stream().filter(table -> table.role == Role.COUNTED).toList();

    /** Calls that are under way wait in a small table of their own, so that the large one is only ever added to. */
    static final String OPEN_CALLS = "open_calls";

    /** Null for the records that are only ever fetched with their call or stream. */
    static @Nullable Table<?> of(ProbeRecord record) {
        if (record instanceof RequestRecord request) {
            return request.kind() == RequestRecord.Kind.REGISTRATION ? REGISTRATIONS : MESSAGES;
        }
        for (Table<?> table : ALL) {
            if (table.type.isInstance(record)) {
                return table;
            }
        }
        return null;
    }

    public @Nullable Field<R> field(String fieldName) {
        return fields.stream()
                .filter(field -> field.name().equals(fieldName))
                .findFirst()
                .orElse(null);
    }

    /** The same table with only some of its fields. */
    Table<R> narrowedTo(Set<String> fieldNames) {
        List<Field<R>> kept = fields.stream()
                .filter(field -> fieldNames.contains(field.name()))
                .toList();
        return new Table<>(name, type, kept, idOf, role);
    }

    RecordId id(ProbeRecord record) {
        return idOf.apply(type.cast(record));
    }

    boolean isCalls() {
        return type == CallRecord.class;
    }

    List<String> sqlTables() {
        return isCalls() ? List.of(name, OPEN_CALLS) : List.of(name);
    }
}
