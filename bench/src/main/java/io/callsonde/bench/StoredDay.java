package io.callsonde.bench;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.callsonde.net.Endpoint;
import io.callsonde.net.IpAddress;
import io.callsonde.records.CallMedia;
import io.callsonde.records.CallRecord;
import io.callsonde.records.CallSetup;
import io.callsonde.records.CallTeardown;
import io.callsonde.records.Codec;
import io.callsonde.records.Hop;
import io.callsonde.records.Jitter;
import io.callsonde.records.Origin;
import io.callsonde.records.Outcome;
import io.callsonde.records.PacketCounts;
import io.callsonde.records.Party;
import io.callsonde.records.ReceiverView;
import io.callsonde.records.RecordId;
import io.callsonde.records.RecordSink;
import io.callsonde.records.Score;
import io.callsonde.records.SetupSplit;
import io.callsonde.records.SetupTrace;
import io.callsonde.records.StreamKey;
import io.callsonde.records.StreamRecord;
import io.callsonde.records.Transport;
import io.callsonde.store.Deposit;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.UUID;

/**
 * Adds calls to a data directory: {@code StoredDay DIR CALLS DAY SECONDS} spreads them over the first seconds of the
 * day with that number. Four in five are answered and have two streams. They run between 20 trunks and a million
 * numbers, one in fifty to a busy number, and end in the order in which real ones would. The records are made directly,
 * since their packets would take terabytes. It prints some calls to look up, one a line.
 */
public final class StoredDay {
    private static final long START_NS =
            SECONDS.toNanos(Instant.parse("2026-03-02T00:00:00Z").getEpochSecond());
    private static final int TRUNKS = 20;
    private static final int NUMBERS = 1_000_000;
    private static final int BUSY_NUMBERS = 1000;
    private static final int SAMPLES = 200;
    private static final int[] FAILURES = {404, 480, 486, 486, 503};

    private final SplittableRandom random;
    private final PriorityQueue<CallRecord> up = new PriorityQueue<>(Comparator.comparingLong(StoredDay::endNs));
    private final RecordSink sink;

    private StoredDay(RecordSink sink, long seed) {
        random = new SplittableRandom(seed);
        this.sink = sink;
    }

    public static void main(String[] args) {
        int calls = Integer.parseInt(args[1]);
        int number = Integer.parseInt(args[2]);
        long spacingNs = SECONDS.toNanos(Long.parseLong(args[3])) / calls;
        try (Deposit deposit = new Deposit(Path.of(args[0]))) {
            StoredDay day = new StoredDay(deposit.sink(), number);
            for (int i = 0; i < calls; i++) {
                long startNs = START_NS + DAYS.toNanos(number) + spacingNs * i;
                day.endCallsBefore(startNs);
                Origin origin = day.begin(startNs);
                if (i % Math.max(1, calls / SAMPLES) == 0) {
                    System.out.println(origin.callId() + " " + origin.fromUser());
                }
            }
            day.endCallsBefore(Long.MAX_VALUE);
        }
    }

    private Origin begin(long startNs) {
        int from = random.nextInt(TRUNKS);
        int to = random.nextInt(TRUNKS);
        Origin origin = new Origin(
                new UUID(random.nextLong(), random.nextLong()).toString(),
                Transport.UDP,
                endpoint(from, 5060),
                endpoint(to, 5060),
                number(),
                "trunk" + from + ".example.net",
                random.nextInt(50) == 0 ? busyNumber() : number(),
                "trunk" + to + ".example.net",
                "sbc/" + from % 4,
                "trunk" + from,
                "trunk" + to);
        boolean answered = random.nextInt(5) > 0;
        long srdNs = spreadAround(600e6);
        CallSetup setup = new CallSetup(
                answered ? Outcome.ANSWERED : Outcome.FAILED,
                answered ? 200 : FAILURES[random.nextInt(FAILURES.length)],
                null,
                srdNs,
                srdNs,
                answered ? (Long) (srdNs + spreadAround(6e9)) : null,
                0,
                0,
                null,
                0,
                0L,
                trace(origin, answered, srdNs));
        CallTeardown teardown = new CallTeardown(
                CallTeardown.End.BYE, Party.CALLER, spreadAround(90e9), spreadAround(20e6), null, false);
        RecordId id = RecordId.of(startNs, origin.callId(), 0);
        sink.onCall(new CallRecord(
                id,
                CallRecord.Stage.OUTCOME,
                CallRecord.Protocol.SIP,
                origin,
                setup,
                null,
                CallMedia.UNKNOWN,
                List.of(),
                false));
        up.add(new CallRecord(
                id,
                CallRecord.Stage.FINAL,
                CallRecord.Protocol.SIP,
                origin,
                setup,
                answered ? teardown : null,
                CallMedia.UNKNOWN,
                List.of(),
                false));
        return origin;
    }

    private SetupTrace trace(Origin origin, boolean answered, long srdNs) {
        long replyNs = Math.min(srdNs, spreadAround(10e6));
        Hop hop = new Hop(
                origin.src().address(), origin.dst().address(), Transport.UDP, true, 0, 0, 0, replyNs, true, answered);
        return new SetupTrace(List.of(hop), new SetupSplit(0, 0, 0, replyNs, srdNs - replyNs));
    }

    private void endCallsBefore(long timeNs) {
        while (!up.isEmpty() && endNs(up.element()) < timeNs) {
            CallRecord call = up.remove();
            sink.onCall(call.teardown() == null ? call : withMedia(call));
        }
    }

    private CallRecord withMedia(CallRecord call) {
        long packets = (endNs(call) - call.id().startNs()) / 20_000_000;
        long lost = random.nextInt(4) == 0 ? random.nextLong(1 + packets / 50) : 0;
        PacketCounts counts = new PacketCounts(packets, 172 * packets, lost, lost, 0, 0, 0, 0);
        double jitterNs = (double) spreadAround(2e6);
        double mos = 4.41 - 30.0 * lost / packets;
        for (Party toward : Party.values()) {
            StreamKey key = new StreamKey(
                    endpoint(random.nextInt(TRUNKS), random.nextInt(10_000, 60_000)),
                    endpoint(random.nextInt(TRUNKS), random.nextInt(10_000, 60_000)),
                    random.nextInt());
            sink.onStream(new StreamRecord(
                    new RecordId(call.id().startNs() + spreadAround(1e9), random.nextLong()),
                    key,
                    call.id(),
                    call.origin().callId(),
                    toward,
                    endNs(call),
                    46,
                    64,
                    8,
                    new Codec("PCMA", 8000),
                    counts,
                    new Jitter(jitterNs, jitterNs / 9, jitterNs * 0.9, jitterNs * 2, packets),
                    new Score(mos * 21, mos, false),
                    ReceiverView.NONE,
                    false));
        }
        CallMedia media = new CallMedia(
                CallMedia.Ways.TWO_WAY,
                CallMedia.Ways.TWO_WAY,
                null,
                spreadAround(30e6),
                2,
                2 * packets,
                2 * lost,
                "PCMA",
                counts.lossPct(),
                jitterNs * 2,
                mos,
                null);
        return new CallRecord(
                call.id(),
                call.stage(),
                call.protocol(),
                call.origin(),
                call.setup(),
                call.teardown(),
                media,
                List.of(),
                false);
    }

    private static long endNs(CallRecord call) {
        CallTeardown teardown = call.teardown();
        return call.id().startNs() + (teardown == null ? 0 : requireNonNull(teardown.sdtNs()));
    }

    private long spreadAround(double median) {
        return (long) (median * Math.exp(0.7 * random.nextGaussian()));
    }

    private String number() {
        return "+1555" + (1_000_000 + random.nextInt(NUMBERS));
    }

    /** By Zipf's law: of 10 million calls, the first gets 20,000 and the last 30. */
    private String busyNumber() {
        return "+1800" + (1_000_000 + (int) Math.pow(BUSY_NUMBERS, random.nextDouble()));
    }

    private Endpoint endpoint(int trunk, int port) {
        return new Endpoint(IpAddress.v4(10 << 24 | trunk << 8 | random.nextInt(1, 5)), port);
    }
}
