package io.callsonde.index;

import io.callsonde.fields.Field;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How many records of a selection have each value of one field: the most frequent values, and null among them. */
public record Counts(Selection<?> selection, Field<?> field, int limit) implements Index.Query<List<Counts.Count>> {
    /** The value is a string, a long, a double, a boolean or null. */
    public record Count(@Nullable Object value, long records) {}

    @Override
    public List<Count> run(Snapshot snapshot) throws SQLException, IOException {
        Sql values = selection.rows(snapshot, Columns.quoted(field.name()) + " AS value", List.of(field.name()));
        List<Count> counts = new ArrayList<>();
        snapshot.session()
                .forEach(
                        values.between(
                                "SELECT value, count(*) FROM (", ") GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT " + limit),
                        row -> counts.add(new Count(row.getObject(1), row.getLong(2))));
        return counts;
    }
}
