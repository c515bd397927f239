package io.callsonde.store;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;

import io.callsonde.index.Condition;
import io.callsonde.index.Condition.Operator;
import io.callsonde.index.Counts;
import io.callsonde.index.Order;
import io.callsonde.index.ParquetExport;
import io.callsonde.index.Sample;
import io.callsonde.index.Search;
import io.callsonde.index.Selection;
import io.callsonde.index.Table;
import io.callsonde.index.TimeRange;
import io.callsonde.records.CallRecord;
import io.callsonde.records.Outcome;
import io.callsonde.records.RecordId;
import io.callsonde.records.RecordSink;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds look-ups by Call-ID and number against plain Java. The calls lie in sorted runs, after them, and in progress. */
class LookUpTest {
    private static final List<String> USERS = List.of("from_user", "to_user");
    private static final String NUMBER = "+15557";
    private static final Condition BY_NUMBER = new Condition(USERS, Operator.EQ, List.of(NUMBER));

    private static final List<CallRecord> OVER = calls(6, 12_500);
    private static final List<CallRecord> UP =
            calls(7, 499).stream().map(Traffic::outcomeOf).toList();
    private static final List<CallRecord> ALL = Stream.concat(OVER.stream(), UP.stream())
            .sorted(Comparator.comparing(CallRecord::id))
            .toList();
    private static final List<CallRecord> OF_NUMBER = picked(call -> hasUser(call, NUMBER));

    private static Path directory;
    private static TestStore store;

    @BeforeAll
    static void fill(@TempDir Path temporary) {
        directory = temporary;
        store = new TestStore(TestStore.withShortRuns(directory));
        store.write(OVER.subList(0, 6000)).totals();
        store.write(OVER.subList(6000, 12_000)).totals();
        store.write(OVER.subList(12_000, OVER.size())).write(UP);
    }

    @AfterAll
    static void close() throws SQLException {
        store.close();
        assertThat(TestStore.numberFrom(directory.resolve(TestStore.INDEX_FILE), "SELECT count(*) FROM calls_hashes"))
                .as("the hashes in sorted runs")
                .isBetween(3 * 10_000L, 3 * 12_000L);
    }

    @Test
    void aCallIdFindsItsCallWhereverItLies() {
        for (CallRecord call : List.of(OVER.get(0), OVER.get(8000), OVER.get(12_499), UP.get(7))) {
            assertThat(store.all(
                            Table.CALLS, Condition.is("call_id", call.origin().callId())))
                    .containsExactly(call);
        }
        assertThat(store.all(Table.CALLS, Condition.is("call_id", "unknown"))).isEmpty();
    }

    @Test
    void aTextIsFoundOnlyInTheFieldsThatAreAskedFor() {
        assertThat(store.all(Table.CALLS, BY_NUMBER)).isNotEmpty().isEqualTo(OF_NUMBER);
        assertThat(store.all(Table.CALLS, Condition.is("to_user", NUMBER)))
                .isEqualTo(picked(call -> NUMBER.equals(call.origin().toUser())));
        assertThat(store.all(Table.CALLS, Condition.is("call_id", NUMBER))).isEmpty();
    }

    /** Twenty numbers have too many calls for a shortlist. Some calls are between two of them. */
    @ParameterizedTest
    @ValueSource(ints = {5, 20})
    void severalNumbersFindEachCallOnce(int count) {
        List<String> numbers =
                IntStream.range(0, count).mapToObj(i -> "+1555" + i).toList();
        Condition anyOfThem = new Condition(USERS, Operator.EQ, numbers);
        Predicate<CallRecord> hasAny = call -> numbers.stream().anyMatch(number -> hasUser(call, number));

        assertThat(foundByMos(anyOfThem)).isEqualTo(picked(hasAny));
        assertThat(foundByMos(anyOfThem, BY_NUMBER)).isNotEmpty().isEqualTo(picked(hasAny.and(OF_NUMBER::contains)));
    }

    @Test
    void theRestOfASelectionStillHolds() {
        TimeRange range = new TimeRange(startUs(OF_NUMBER.get(10)), startUs(OF_NUMBER.get(100)));
        List<Condition> answered = List.of(BY_NUMBER, Condition.is("outcome", "answered"));
        List<List<Condition>> viaTrunk =
                List.of(List.of(Condition.is("src_trunk", "trunk1")), List.of(Condition.is("dst_trunk", "trunk1")));

        assertThat(found(new Selection<>(Table.CALLS, range, answered, viaTrunk, null)))
                .isNotEmpty()
                .isEqualTo(OF_NUMBER.subList(10, 100).stream()
                        .filter(call -> call.setup().outcome() == Outcome.ANSWERED)
                        .filter(call -> "trunk1".equals(call.origin().srcTrunk())
                                || "trunk1".equals(call.origin().dstTrunk()))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void callsInProgressAreToldFromThoseThatAreOver(boolean inProgress) {
        assertThat(found(new Selection<>(Table.CALLS, TimeRange.ALL, List.of(BY_NUMBER), inProgress)))
                .isNotEmpty()
                .isEqualTo(OF_NUMBER.stream()
                        .filter(call -> UP.contains(call) == inProgress)
                        .toList());
    }

    @Test
    void pagesHoldEachCallOnceAndInOrder() {
        List<CallRecord> paged = paged(store, Selection.of(Table.CALLS, BY_NUMBER), new Order("mos", true), 25);

        List<CallRecord> expected = new ArrayList<>(OF_NUMBER);
        Collections.reverse(expected);
        expected.sort(
                Comparator.comparing(call -> call.media().mos(), Comparator.nullsLast(Comparator.reverseOrder())));
        assertThat(paged).isEqualTo(expected);
    }

    /** Without the second condition the first rows fill each page. With it, they fill none. */
    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void pagesByTimeHoldEachCallOfBusyNumbers(boolean newestFirst, boolean fewMatch) {
        List<String> numbers = IntStream.range(0, 20).mapToObj(i -> "+1555" + i).toList();
        List<Condition> conditions = new ArrayList<>(List.of(new Condition(USERS, Operator.EQ, numbers)));
        Predicate<CallRecord> wanted = call -> numbers.stream().anyMatch(number -> hasUser(call, number));
        if (fewMatch) {
            conditions.add(Condition.is("src", "192.0.2.4:5060"));
            wanted = wanted.and(call -> call.origin().src().toString().equals("192.0.2.4:5060"));
        }
        List<CallRecord> expected = new ArrayList<>(picked(wanted));
        if (newestFirst) {
            Collections.reverse(expected);
        }

        Selection<CallRecord> selection = new Selection<>(Table.CALLS, TimeRange.ALL, conditions, null);
        assertThat(paged(store, selection, new Order("start_time", newestFirst), 90))
                .hasSizeGreaterThan(180)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void callsOfOneInstantAreNotCutInTwo(boolean newestFirst, @TempDir Path other) {
        List<CallRecord> calls = OVER.stream()
                .map(call -> new CallRecord(
                        new RecordId(
                                call.id().startNs() - call.id().startNs() % HOURS.toNanos(1),
                                call.id().hash()),
                        call.stage(),
                        call.protocol(),
                        call.origin(),
                        call.setup(),
                        call.teardown(),
                        call.media(),
                        call.linkedCallIds(),
                        false))
                .toList();
        List<String> numbers = IntStream.range(0, 5).mapToObj(i -> "+1555" + i).toList();
        Comparator<CallRecord> byId = Comparator.comparing(CallRecord::id);

        try (TestStore tied = new TestStore(TestStore.withShortRuns(other))) {
            tied.write(calls).totals();
            Selection<CallRecord> selection = Selection.of(Table.CALLS, new Condition(USERS, Operator.EQ, numbers));

            assertThat(paged(tied, selection, new Order("start_time", newestFirst), 40))
                    .isEqualTo(calls.stream()
                            .filter(call -> numbers.stream().anyMatch(number -> hasUser(call, number)))
                            .sorted(newestFirst ? byId.reversed() : byId)
                            .toList());
        }
    }

    @Test
    void countsSamplesAndExportsSeeTheSameCalls(@TempDir Path scratch) throws SQLException {
        Selection<CallRecord> selection = Selection.of(Table.CALLS, BY_NUMBER);
        List<CallRecord> sampled = new ArrayList<>();
        Path file = scratch.resolve("calls.parquet");

        store.ask(new Sample(selection, 1000, new RecordSink() {
            @Override
            public void onCall(CallRecord call) {
                sampled.add(call);
            }
        }));
        store.ask(new ParquetExport(selection, null, 1000, file, 1 << 20));

        assertThat(sampled).containsExactlyInAnyOrderElementsOf(OF_NUMBER);
        assertThat(store.ask(new Counts(selection, Table.CALLS.field("transport"), 9)))
                .containsExactly(new Counts.Count("udp", OF_NUMBER.size()));
        assertThat(TestStore.numberFrom(
                        scratch.resolve("empty.duckdb"), "SELECT count(DISTINCT id) FROM '" + file + "'"))
                .isEqualTo(OF_NUMBER.size());
    }

    private static List<CallRecord> calls(long seed, int count) {
        return TestStore.finalCalls(new Traffic(seed).over(Duration.ofHours(2), count));
    }

    private static List<CallRecord> found(Selection<CallRecord> selection) {
        return store.ask(new Search<>(selection, Order.OLDEST_FIRST, null, 1000))
                .items();
    }

    /** In an order that needs all their rows at once, and then put back in that of their ids. */
    private static List<CallRecord> foundByMos(Condition... conditions) {
        Selection<CallRecord> selection = new Selection<>(Table.CALLS, TimeRange.ALL, List.of(conditions), null);
        return paged(store, selection, new Order("mos", false), 1000).stream()
                .sorted(Comparator.comparing(CallRecord::id))
                .toList();
    }

    private static List<CallRecord> paged(TestStore from, Selection<CallRecord> selection, Order order, int limit) {
        List<CallRecord> all = new ArrayList<>();
        Order.Cursor cursor = null;
        do {
            Search.Page<CallRecord> page = from.ask(new Search<>(selection, order, cursor, limit));
            all.addAll(page.items());
            cursor = page.next();
        } while (cursor != null);
        return all;
    }

    private static List<CallRecord> picked(Predicate<CallRecord> wanted) {
        return ALL.stream().filter(wanted).toList();
    }

    private static boolean hasUser(CallRecord call, String number) {
        return number.equals(call.origin().fromUser())
                || number.equals(call.origin().toUser());
    }

    private static long startUs(CallRecord call) {
        return call.id().startNs() / 1000;
    }
}
