package io.callsonde.live;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.callsonde.kpi.Grouping;
import io.callsonde.paths.Paths;
import io.callsonde.records.CallRecord;
import io.callsonde.records.IntervalRecord;
import io.callsonde.records.Origin;
import io.callsonde.records.Outcome;
import io.callsonde.records.ProbeRecord;
import io.callsonde.records.RecordId;
import io.callsonde.records.RequestRecord;
import io.callsonde.records.StreamRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The KPIs since the start and minute by minute, for the probe and for each trunk. A record counts in the minute of
 * packet time in which it became known, so a file gives the windows that the wire did.
 *
 * <p>One thread gives records and time. Any thread may read, and gets a copy of its own.
 */
public final class LiveKpis {
    public static final int MAX_WINDOW_MINUTES = 60;

    /** The traffic of any more counts for the probe alone. */
    public static final int MAX_TRUNKS = 1000;

    private static final long MINUTE_NS = MINUTES.toNanos(1);

    /** No prompt record is this late, so the clock must have been set back. */
    private static final long STEP_BACK_NS = MINUTES.toNanos(20);

    private static final List<Scope> PROBE_ALONE = List.of(Scope.PROBE);

    private final NavigableMap<Scope, Readings> totals = new TreeMap<>(Map.of(Scope.PROBE, new Readings()));
    private final Map<Scope, Readings> sound = new HashMap<>();
    private final Map<Scope, Readings> degraded = new HashMap<>();
    private final Deque<Minute> newestFirst = new ArrayDeque<>();
    private final Map<RecordId, List<Scope>> callsUp = new HashMap<>();
    private final Paths paths = new Paths();
    private final LongConsumer onMinute;
    private long nowNs = RecordTime.UNKNOWN;

    /** @param onMinute is given the end of each minute, once the windows hold it */
    public LiveKpis(LongConsumer onMinute) {
        this.onMinute = onMinute;
    }

    /** Lists a trunk before it has had any traffic. Returns false if there are too many. */
    public synchronized boolean addTrunk(String name) {
        if (totals.size() <= MAX_TRUNKS) {
            totals.computeIfAbsent(Scope.trunk(name), unused -> new Readings());
        }
        return totals.containsKey(Scope.trunk(name));
    }

    public synchronized void onRecord(ProbeRecord record) {
        long timeNs = RecordTime.notBeforeNs(record);
        if (timeNs + STEP_BACK_NS < nowNs && RecordTime.isPrompt(record)) {
            restartWindows();
        }
        advanceTo(timeNs);
        if (record instanceof CallRecord call) {
            onCall(call);
        } else if (record instanceof IntervalRecord interval) {
            count(record, callsUp.getOrDefault(interval.call(), PROBE_ALONE), interval.captureDegraded());
        } else if (record instanceof RequestRecord request) {
            count(record, scopesOf(request.origin()), request.captureDegraded());
        } else if (record instanceof StreamRecord stream) {
            count(record, PROBE_ALONE, stream.captureDegraded());
        }
    }

    /** Nobody watched before this point, so no window may reach across it. */
    public synchronized void onGap() {
        completeMinute();
        callsUp.clear();
        restartWindows();
    }

    /** Every record up to this packet time has been given. It drives the windows on a quiet link. */
    public synchronized void onQuietUntil(long timeNs) {
        if (timeNs + STEP_BACK_NS < nowNs) {
            restartWindows();
        }
        advanceTo(timeNs);
    }

    /** Completes the minutes that end by a time. Once every window is empty, the rest of a leap costs nothing. */
    private void advanceTo(long timeNs) {
        if (nowNs != RecordTime.UNKNOWN && timeNs > nowNs) {
            long first = nowNs / MINUTE_NS;
            long last = Math.min(timeNs / MINUTE_NS, first + MAX_WINDOW_MINUTES + 1);
            for (long minute = first + 1; minute <= last; minute++) {
                newestFirst.addFirst(Minute.of(sound, degraded));
                sound.clear();
                degraded.clear();
                if (newestFirst.size() > MAX_WINDOW_MINUTES) {
                    newestFirst.removeLast();
                }
                onMinute.accept(minute * MINUTE_NS);
            }
        }
        nowNs = Math.max(nowNs, timeNs);
    }

    /** Completes the minute in which a file has ended. */
    public synchronized void completeMinute() {
        if (nowNs != RecordTime.UNKNOWN) {
            advanceTo((nowNs / MINUTE_NS + 1) * MINUTE_NS);
        }
    }

    /** Null before the first record. */
    public synchronized @Nullable Long packetTimeNs() {
        return nowNs == RecordTime.UNKNOWN ? null : nowNs;
    }

    public synchronized SortedMap<Scope, Readings> totals() {
        SortedMap<Scope, Readings> copy = new TreeMap<>(totals);
        copy.replaceAll((scope, readings) -> readings.copy());
        return copy;
    }

    public synchronized Window window(int minutes, boolean withDegraded) {
        List<Minute> held = newestFirst.stream().limit(minutes).toList();
        SortedMap<Scope, Readings> sums = new TreeMap<>();
        for (Minute minute : held) {
            for (Scope scope : totals.keySet()) {
                minute.addTo(scope, sums.computeIfAbsent(scope, unused -> new Readings()), withDegraded);
            }
        }
        return new Window(held.size(), sums);
    }

    /** The answered calls that have not ended, for the scopes that have any. */
    public synchronized Map<Scope, Long> callsUp() {
        Map<Scope, Long> counts = new HashMap<>();
        callsUp.values().forEach(scopes -> scopes.forEach(scope -> counts.merge(scope, 1L, Long::sum)));
        return counts;
    }

    /** The reader must keep nothing that it is shown. */
    public synchronized <T> T readPaths(Function<Paths, T> reader) {
        return reader.apply(paths);
    }

    private void onCall(CallRecord call) {
        List<Scope> scopes = scopesOf(call.origin());
        if (call.stage() == CallRecord.Stage.FINAL) {
            callsUp.remove(call.id());
        } else if (call.setup().outcome() == Outcome.ANSWERED) {
            callsUp.put(call.id(), scopes);
        }
        count(call, scopes, call.captureDegraded());
        paths.onCall(call);
    }

    /** The totals' own keys, since each call that is up keeps its list. */
    private List<Scope> scopesOf(Origin origin) {
        List<Scope> scopes = new ArrayList<>(PROBE_ALONE);
        for (String trunk : Grouping.TRUNK.keysOf(origin, CallRecord.Protocol.SIP)) {
            if (!trunk.equals(Grouping.NO_VALUE) && addTrunk(trunk)) {
                scopes.add(totals.floorKey(Scope.trunk(trunk)));
            }
        }
        return List.copyOf(scopes);
    }

    private void count(ProbeRecord record, List<Scope> scopes, boolean isDegraded) {
        for (Scope scope : scopes) {
            requireNonNull(totals.get(scope)).add(record, scope);
            (isDegraded ? degraded : sound)
                    .computeIfAbsent(scope, unused -> new Readings())
                    .add(record, scope);
        }
    }

    private void restartWindows() {
        sound.clear();
        degraded.clear();
        newestFirst.clear();
        nowNs = RecordTime.UNKNOWN;
    }
}
