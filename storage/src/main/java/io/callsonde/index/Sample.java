package io.callsonde.index;

import io.callsonde.records.RecordSink;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/**
 * Gives a sink the records of a selection or, if they are more than a limit, an even sample of them. Their ids decide
 * which, so the same question gets the same answer. The result is the n of "one in n".
 */
public record Sample(Selection<?> selection, long limit, RecordSink sink) implements Index.Query<Long> {
    @Override
    public Long run(Snapshot snapshot) throws SQLException, IOException {
        long oneIn = Math.max(1, (selection.count(snapshot) + limit - 1) / limit);
        Sql drawn = oneIn == 1 ? Sql.TRUE : Sql.of("hash(id_key) % " + oneIn + " = 0");
        for (Branch branch : selection.branches(snapshot, List.of())) {
            snapshot.forEach(branch.and(drawn), record -> record.sendTo(sink));
        }
        return oneIn;
    }
}
