package io.callsonde.index;

import io.callsonde.fields.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a selection to a Parquet file, with a column for each field.
 *
 * @param order null for the journal's order, which needs no sorting
 * @param roomBytes how much the file may take
 */
public record ParquetExport(
        Selection<?> selection, @Nullable Order order, long limit, Path file, long roomBytes)
        implements Index.Query<Path> {
    private static final int GENEROUS_ROW_BYTES = 200;

    @Override
    public Path run(Snapshot snapshot) throws SQLException, IOException {
        long count = Math.min(limit, selection.count(snapshot));
        if (count * GENEROUS_ROW_BYTES > roomBytes) {
            throw new QueryException(
                    QueryException.Reason.TOO_COSTLY,
                    "the disk has no room for a Parquet file of " + count
                            + " records; narrow the range, or export as csv or ndjson");
        }
        List<? extends Field<?>> fields = selection.table().fields();
        String columns = fields.stream().map(ParquetExport::column).collect(Collectors.joining(", "));
        String ordered = (order == null ? "" : order.toSql()) + (count == limit ? " LIMIT " + limit : "");
        snapshot.session().execute(Sql.of("SET TimeZone = 'UTC'"));
        snapshot.session()
                .execute(
                        selection
                                .rows(
                                        snapshot,
                                        "*",
                                        fields.stream().map(Field::name).toList())
                                .between(
                                        "COPY (SELECT " + columns + " FROM (",
                                        ")" + ordered + ") TO '"
                                                + file.toString().replace("'", "''")
                                                + "' (FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 32768, USE_TMP_FILE false)"));
        return file;
    }

    private static String column(Field<?> field) {
        String name = Columns.quoted(field.name());
        return field.type() == Field.Type.TIME ? "CAST(make_timestamp(" + name + ") AS TIMESTAMPTZ) AS " + name : name;
    }
}
