package io.callsonde.index;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of a search: by one field, nulls last, and then by id. No two records tie, so a page can name its end. */
public record Order(String field, boolean descending) {
    public static final Order OLDEST_FIRST = new Order("start_time", false);
    public static final Order NEWEST_FIRST = new Order("start_time", true);

    /**
     * A place in an order. It holds values, not a count, so records that come or expire meanwhile do not move it.
     *
     * @param value of the order's field, as its column holds it
     */
    public record Cursor(@Nullable Object value, long startUs, long idKey) {}

    String toSql() {
        String direction = descending ? " DESC" : " ASC";
        String byId = "start_time" + direction + ", id_key" + direction;
        return " ORDER BY " + (isByTime() ? byId : Columns.quoted(field) + direction + " NULLS LAST, " + byId);
    }

    /** The columns that the order and its cursors need. */
    String columns() {
        return "start_time, id_key" + (isByTime() ? "" : ", " + Columns.quoted(field));
    }

    Sql after(Cursor cursor) {
        String beyond = descending ? " <" : " >";
        Sql byId = Sql.of(
                "start_time" + beyond + "= ? AND (start_time" + beyond + " ? OR id_key" + beyond + " ?)",
                cursor.startUs,
                cursor.startUs,
                cursor.idKey);
        if (isByTime()) {
            return byId;
        }
        String column = Columns.quoted(field);
        Sql isNull = Sql.of(column + " IS NULL");
        return cursor.value == null
                ? isNull.and(byId)
                : Sql.anyOf(List.of(
                        isNull,
                        Sql.of(column + beyond + " ?", cursor.value),
                        Sql.of(column + " = ?", cursor.value).and(byId)));
    }

    /** In an order by time, the range that holds all that follows a place. */
    TimeRange timesFrom(Cursor cursor) {
        return descending
                ? new TimeRange(TimeRange.ALL.fromUs(), Math.min(cursor.startUs, TimeRange.ALL.toUs()) + 1)
                : new TimeRange(cursor.startUs, TimeRange.ALL.toUs());
    }

    boolean isByTime() {
        return field.equals("start_time");
    }
}
