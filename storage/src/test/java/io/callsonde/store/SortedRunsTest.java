package io.callsonde.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.callsonde.index.Condition;
import io.callsonde.index.Table;
import io.callsonde.records.CallRecord;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.StreamRecord;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sorted runs of hashes follow their rows, whatever adds, replaces or deletes those. */
class SortedRunsTest {
    private final List<CallRecord> calls = TestStore.finalCalls(new Traffic(8).over(Duration.ofHours(1), 6000));

    @TempDir
    Path directory;

    @AfterEach
    void theRunsHoldEachHashOfTheRowsBeforeTheirEndOnce() throws SQLException {
        String runs = "SELECT hash, start_time, position FROM calls_hashes";
        String rows = "SELECT unnest([call_id_hash, from_user_hash, to_user_hash]), start_time, position FROM calls "
                + "WHERE position < (SELECT position FROM sorted_until WHERE name = 'calls')";

        assertThat(count(runs)).isPositive().isEqualTo(count(rows));
        assertThat(count(runs + " EXCEPT ALL " + rows)).isZero();
    }

    @Test
    void rowsFromBeforeARestartCountTowardsTheNextRun() {
        try (TestStore store = open()) {
            store.write(calls.subList(0, 3000)).totals();
        }
        try (TestStore store = open()) {
            assertFinds(store.write(calls.subList(3000, 6000)), calls.get(10));
        }
    }

    @Test
    void aCallThatAStopCutOffIsFoundThoughItsPlaceWasSortedAlready() {
        CallRecord outcome = Traffic.outcomeOf(calls.get(0));
        try (TestStore store = open()) {
            assertFinds(store.write(List.of(outcome)).write(calls.subList(1, 6000)), outcome);
        }
        try (TestStore store = open()) {
            assertFinds(store, outcome.closedAsOpen());
            assertFinds(store.write(List.of(outcome, calls.get(0))), calls.get(0));
        }
    }

    @Test
    void callsThatAreStoredAgainAreFoundOnce() {
        try (TestStore store = open()) {
            store.write(calls).totals();
        }
        try (TestStore store = open()) {
            assertFinds(store.write(calls.subList(0, 2000)), calls.get(10));
        }
    }

    @Test
    void expiredRecordsLeaveTheRuns() {
        List<ProbeRecord> records = new Traffic(9).over(Duration.ofHours(3), 36_000);
        List<CallRecord> many = TestStore.finalCalls(records);
        try (TestStore store = open()) {
            for (int first = 0; first < records.size(); first += 20_000) {
                store.write(records.subList(first, Math.min(records.size(), first + 20_000)))
                        .totals();
            }
            store.await(() -> found(store, many.get(0)).isEmpty());

            assertFinds(store, many.get(30_000));
            StreamRecord stream = records.stream()
                    .filter(StreamRecord.class::isInstance)
                    .map(StreamRecord.class::cast)
                    .skip(22_000)
                    .findFirst()
                    .orElseThrow();
            assertThat(store.all(Table.STREAMS, Condition.is("call_id", stream.callId())))
                    .containsExactly(stream);
        }
    }

    private TestStore open() {
        return new TestStore(TestStore.withShortRuns(directory));
    }

    private long count(String query) throws SQLException {
        return TestStore.numberFrom(directory.resolve(TestStore.INDEX_FILE), "SELECT count(*) FROM (" + query + ")");
    }

    private static void assertFinds(TestStore store, CallRecord call) {
        assertThat(found(store, call)).containsExactly(call);
    }

    private static List<CallRecord> found(TestStore store, CallRecord call) {
        return store.all(Table.CALLS, Condition.is("call_id", call.origin().callId()));
    }
}
