package io.callsonde.index;

import io.callsonde.records.ProbeRecord;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of the records of a selection. */
public record Search<R extends ProbeRecord>(
        Selection<R> selection, Order order, Order.@Nullable Cursor after, int limit)
        implements Index.Query<Search.Page<R>> {

    private static final int SPARE_ROWS = 20;

    /** The cursor is null on the last page. */
    public record Page<R>(List<R> items, Order.@Nullable Cursor next) {}

    private record Hit(long position, boolean inProgress, Order.Cursor cursor) {}

    @Override
    public Page<R> run(Snapshot snapshot) throws SQLException, IOException {
        Page<R> page = order.isByTime() ? fromFirstRows(snapshot) : null;
        return page != null ? page : pageOf(snapshot, selection.branches(snapshot, List.of(order.field())));
    }

    /** However many rows a look-up has, the first few mostly fill the page. Null if they do not. */
    private @Nullable Page<R> fromFirstRows(Snapshot snapshot) throws SQLException, IOException {
        Selection<R> rest = after == null ? selection : selection.within(order.timesFrom(after));
        Shortlist first =
                Shortlist.drawFirst(snapshot.session(), rest, order.descending(), limit + limit / 2 + SPARE_ROWS);
        if (first == null) {
            return null;
        }
        Page<R> page = pageOf(snapshot, rest.branches(snapshot, List.of(), first));
        return page.next != null || first.range().equals(rest.range()) ? page : null;
    }

    private Page<R> pageOf(Snapshot snapshot, List<Branch> sources) throws SQLException, IOException {
        String top = order.toSql() + " LIMIT " + (limit + 1);
        List<Sql> branches = new ArrayList<>();
        for (Branch branch : sources) {
            branches.add((after == null ? branch : branch.and(order.after(after)))
                    .select("position, " + branch.inProgress() + " AS in_progress, " + order.columns())
                    .between("(", top + ")"));
        }
        List<Hit> hits = new ArrayList<>();
        snapshot.session()
                .forEach(
                        branches.size() == 1
                                ? branches.get(0)
                                : Sql.join(" UNION ALL ", branches).between("FROM (", ")" + top),
                        row -> hits.add(new Hit(
                                row.getLong(1),
                                row.getBoolean(2),
                                new Order.Cursor(row.getObject(order.field()), row.getLong(3), row.getLong(4)))));

        List<R> items = new ArrayList<>();
        for (Hit hit : hits.subList(0, Math.min(limit, hits.size()))) {
            ProbeRecord record = snapshot.record(hit.position, hit.inProgress);
            if (record != null) {
                items.add(selection.table().type().cast(record));
            }
        }
        return new Page<>(items, hits.size() > limit ? hits.get(limit - 1).cursor : null);
    }
}
