package io.callsonde.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.callsonde.index.Condition;
import io.callsonde.index.QueryException;
import io.callsonde.index.Table;
import io.callsonde.journal.StorageException;
import io.callsonde.records.CallRecord;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.StreamRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    private final List<ProbeRecord> records = new Traffic(1).over(Duration.ofMinutes(90), 600);

    @TempDir
    Path directory;

    @Test
    void aCallIsShownWhileItIsUpAndReplacedWhenItIsOver() {
        CallRecord call = answeredCall();
        try (TestStore store = new TestStore(directory)) {
            assertThat(store.write(List.of(Traffic.outcomeOf(call))).all(Table.CALLS))
                    .containsExactly(Traffic.outcomeOf(call));
            assertThat(store.store.status().index().callsInProgress()).isEqualTo(1);

            assertThat(store.write(List.of(call)).all(Table.CALLS)).containsExactly(call);
            assertThat(store.totals()).isEqualTo(TestStore.totalsOf(List.of(Traffic.outcomeOf(call), call)));
        }
    }

    @Test
    void aCallThatWasUpAtTheLastStopIsClosedAsOpenUntilItsTrueEndIsRead() {
        CallRecord call = answeredCall();
        CallRecord outcome = Traffic.outcomeOf(call);
        try (TestStore store = new TestStore(directory)) {
            store.write(List.of(outcome));
        }
        try (TestStore store = new TestStore(directory)) {
            assertThat(store.all(Table.CALLS, Condition.is("end", "open"))).containsExactly(outcome.closedAsOpen());
            assertThat(store.totals()).isEqualTo(TestStore.totalsOf(List.of(outcome, outcome.closedAsOpen())));

            assertThat(store.write(List.of(outcome, call)).all(Table.CALLS)).containsExactly(call);
            assertThat(store.totals()).isEqualTo(TestStore.totalsOf(List.of(outcome, call)));
        }
    }

    @Test
    void theSameRecordsStoredAgainCountOnce() {
        for (int run = 0; run < 2; run++) {
            try (Deposit deposit = new Deposit(directory)) {
                records.forEach(record -> record.sendTo(deposit.sink()));
            }
        }
        try (TestStore store = new TestStore(directory)) {
            assertHoldsTheRecords(store.write(records));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "deleted", "noise", "cut", "noise in the rows", "foreign"})
    void theIndexIsRebuiltWhateverBefellIt(String harm, @TempDir Path other) throws IOException {
        fill(directory, records);
        Path file = directory.resolve(TestStore.INDEX_FILE);
        byte[] bytes = Files.readAllBytes(file);
        switch (harm) {
            case "deleted" -> IoUtil.delete(file.getParent().toFile(), false);
            case "noise" -> Files.writeString(file, "noise ".repeat(100_000));
            case "cut" -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 3));
            case "noise in the rows" -> {
                Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 7);
                Files.write(file, bytes);
            }
            case "foreign" -> {
                fill(other, new Traffic(2).over(Duration.ofMinutes(1), 10));
                Files.copy(other.resolve(TestStore.INDEX_FILE), file, StandardCopyOption.REPLACE_EXISTING);
            }
            default -> {}
        }

        try (TestStore store = new TestStore(directory)) {
            store.await(() -> answers(store));
            assertHoldsTheRecords(store);
            assertThat(store.log.isEmpty())
                    .as("%s", store.log)
                    .isEqualTo(harm.equals("nothing") || harm.equals("deleted"));
        }
    }

    @Test
    void anIndexDeletedUnderARunningStoreIsRebuilt() {
        try (TestStore store = new TestStore(directory)) {
            store.write(records.subList(0, 700)).totals();
            IoUtil.delete(directory.resolve("index").toFile(), false);
            store.await(() -> !store.log.isEmpty());

            assertHoldsTheRecords(store.write(records.subList(700, records.size())));
            assertThat(directory.resolve(TestStore.INDEX_FILE)).exists();
        }
    }

    @Test
    void aSecondStoreOnTheDirectoryIsRefused() {
        try (TestStore store = new TestStore(directory)) {
            assertThatThrownBy(() -> new Deposit(directory))
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("in use by another");
            assertHoldsTheRecords(store.write(records));
        }
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        Files.writeString(directory.resolve("format"), "callsonde data format 99\n");

        assertThatThrownBy(() -> new TestStore(directory))
                .hasMessageContaining("holds data format 99")
                .hasMessageContaining("upgrade");
        assertThat(directory.resolve("journal")).doesNotExist();
    }

    @Test
    void someoneElsesIndexDirectoryIsLeftAlone() throws IOException {
        Path precious = Files.writeString(
                Files.createDirectory(directory.resolve("index")).resolve("notes"), "mine");

        assertThatThrownBy(() -> new TestStore(directory)).hasMessageContaining("not callsonde's");
        assertThat(precious).exists();
    }

    private CallRecord answeredCall() {
        return TestStore.finalCalls(records).stream()
                .filter(call -> call.teardown() != null)
                .findFirst()
                .orElseThrow();
    }

    private static void fill(Path directory, List<ProbeRecord> records) {
        try (TestStore store = new TestStore(directory)) {
            store.write(records).totals();
        }
    }

    private static boolean answers(TestStore store) {
        try {
            Table.ALL.forEach(store::all);
            return !store.totals().isEmpty();
        } catch (QueryException rebuilding) {
            return false;
        }
    }

    private void assertHoldsTheRecords(TestStore store) {
        assertThat(store.all(Table.CALLS)).isEqualTo(TestStore.finalCalls(records));
        assertThat(store.all(Table.REGISTRATIONS).size()
                        + store.all(Table.MESSAGES).size())
                .isEqualTo(600);
        assertThat(store.all(Table.STREAMS))
                .isEqualTo(
                        records.stream().filter(StreamRecord.class::isInstance).toList());
        assertThat(store.totals()).isEqualTo(TestStore.totalsOf(records));
    }
}
