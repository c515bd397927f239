package io.callsonde.index;

import io.callsonde.records.ProbeRecord;
import io.callsonde.records.RecordId;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which records of a table are wanted.
 *
 * @param conditions all must hold
 * @param alternatives unless there are none, all the conditions of one of them must hold too
 * @param inProgress for calls: only those under way, only those that are over, or null for both
 */
public record Selection<R extends ProbeRecord>(
        Table<R> table,
        TimeRange range,
        List<Condition> conditions,
        List<List<Condition>> alternatives,
        @Nullable Boolean inProgress) {
    public Selection(Table<R> table, TimeRange range, List<Condition> conditions, @Nullable Boolean inProgress) {
        this(table, range, conditions, List.of(), inProgress);
    }

    public static <R extends ProbeRecord> Selection<R> of(Table<R> table, Condition condition) {
        return new Selection<>(table, TimeRange.ALL, List.of(condition), null);
    }

    public static <R extends ProbeRecord> Selection<R> byId(Table<R> table, RecordId id) {
        long startUs = Columns.startUs(id);
        return new Selection<>(
                table, new TimeRange(startUs, startUs + 1), List.of(Condition.is("id", id.toString())), null);
    }

    Selection<R> within(TimeRange other) {
        return new Selection<>(table, range.within(other), conditions, alternatives, inProgress);
    }

    /** Some columns of its rows, in no order. They may read the fields that are named. */
    Sql rows(Snapshot snapshot, String columns, List<String> fields) throws SQLException, IOException {
        return Sql.join(
                " UNION ALL ",
                branches(snapshot, fields).stream()
                        .map(branch -> branch.select(columns))
                        .toList());
    }

    long count(Snapshot snapshot) throws SQLException, IOException {
        return snapshot.session()
                .longs(rows(snapshot, "1", List.of()).between("SELECT count(*) FROM (", ")"))
                .get(0);
    }

    /** One or more branches that share no row, and together hold the selection. Their rows have at least these fields. */
    List<Branch> branches(Snapshot snapshot, List<String> fields) throws SQLException, IOException {
        return branches(snapshot, fields, Shortlist.draw(snapshot.session(), this));
    }

    /** With a shortlist, they hold the part of the selection that is in its range. */
    List<Branch> branches(Snapshot snapshot, List<String> fields, @Nullable Shortlist shortlist)
            throws SQLException, IOException {
        List<Branch> branches = new ArrayList<>();
        for (String sqlTable : table.sqlTables()) {
            boolean isOpen = sqlTable.equals(Table.OPEN_CALLS);
            if (inProgress != null && inProgress != isOpen) {
                continue;
            }
            if (shortlist == null) {
                disjointParts().forEach(part -> branches.add(new Branch(sqlTable, part)));
            } else {
                String listed = shortlist.load(snapshot, withTested(fields), isOpen);
                if (listed != null) {
                    branches.add(new Branch(listed, isOpen, whole(shortlist.range())));
                }
            }
        }
        return branches.isEmpty() ? List.of(new Branch(table.name(), Sql.FALSE)) : branches;
    }

    private Set<String> withTested(List<String> fields) {
        Set<String> all = new HashSet<>(fields);
        all.add("start_time");
        conditions.forEach(test -> all.addAll(test.fields()));
        alternatives.forEach(tests -> tests.forEach(test -> all.addAll(test.fields())));
        return all;
    }

    private Sql whole(TimeRange listed) {
        Sql all = Sql.during("start_time", listed).and(allOf(conditions));
        return alternatives.isEmpty()
                ? all
                : all.and(Sql.anyOf(alternatives.stream().map(this::allOf).toList()));
    }

    /** Each alternative without the rows of those before it. DuckDB scans for a hash quickly only outside an OR. */
    private List<Sql> disjointParts() {
        Sql rest = Sql.during("start_time", range);
        List<List<Condition>> either = alternatives;
        for (Condition condition : conditions) {
            if (either.isEmpty() && condition.isLookUp()) {
                either = condition.bySide().stream().map(List::of).toList();
            } else {
                rest = rest.and(condition.toSql(table));
            }
        }
        List<Sql> parts = new ArrayList<>();
        for (List<Condition> alternative : either) {
            parts.add(allOf(alternative).and(rest));
            rest = rest.and(allOf(alternative).between("((", ") IS NOT TRUE)"));
        }
        return parts.isEmpty() ? List.of(rest) : parts;
    }

    private Sql allOf(List<Condition> tests) {
        return tests.stream().map(test -> test.toSql(table)).reduce(Sql::and).orElse(Sql.TRUE);
    }
}
