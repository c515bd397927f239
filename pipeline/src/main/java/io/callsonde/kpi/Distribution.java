package io.callsonde.kpi;

import io.callsonde.fields.Field;
import io.callsonde.fields.FieldList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.agrona.collections.LongLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values of one {@link Measure}. Count, mean and maximum are exact; a percentile is the nearest-rank value, at
 * most 0.1 % too high. A report may hold thousands of small groups, so values are listed until there are enough
 * to be worth a histogram. The figures are the same either way.
 */
public final class Distribution {
    /** Count, mean, percentiles and maximum, in the unit that the measure's name gives. */
    public static final List<Field<Distribution>> FIELDS = List.of(
            new Field<Distribution>("count", Field.Type.INTEGER, "How many were measured.", Distribution::count),
            new Field<Distribution>("mean", Field.Type.DECIMAL, "Their mean.", Distribution::mean),
            new Field<Distribution>("p50", Field.Type.DECIMAL, "Their median.", all -> all.percentile(50)),
            new Field<Distribution>("p95", Field.Type.DECIMAL, "Their 95th percentile.", all -> all.percentile(95)),
            new Field<Distribution>("p99", Field.Type.DECIMAL, "Their 99th percentile.", all -> all.percentile(99)),
            new Field<Distribution>("max", Field.Type.DECIMAL, "The largest.", all -> all.percentile(100)));

    private static final int SIGNIFICANT_DIGITS = 3;
    private static final int MAX_LISTED = 4096;
    /** Stays empty. It tells which values share a bucket. */
    private static final Histogram BUCKETS = new Histogram(SIGNIFICANT_DIGITS);

    private final Measure measure;
    private long[] listed = new long[4];
    private @Nullable Histogram histogram;
    private long count;
    private long sum;
    private long max;

    Distribution(Measure measure) {
        this.measure = measure;
    }

    public long count() {
        return count;
    }

    public @Nullable BigDecimal mean() {
        double mean = sum / Math.pow(10, measure.places()) / count;
        return count == 0 ? null : FieldList.round(mean, Math.max(3, measure.places()));
    }

    public @Nullable BigDecimal percentile(double percent) {
        return count == 0 ? null : BigDecimal.valueOf(Math.min(max, bucketTopAt(percent)), measure.places());
    }

    /** In the unit that the measure's name gives. */
    public BigDecimal sum() {
        return BigDecimal.valueOf(sum, measure.places());
    }

    /** For each bound, in that unit, how many values do not pass it. One that passes it by under 0.1 % may be among them. */
    public long[] countsUpTo(List<BigDecimal> bounds) {
        long[] limits = bounds.stream()
                .mapToLong(bound -> bound.movePointRight(measure.places()).longValue())
                .toArray();
        long[] counts = new long[limits.length];
        forEachBucket((value, times) -> {
            for (int i = 0; i < limits.length; i++) {
                counts[i] += value <= limits[i] ? times : 0;
            }
        });
        return counts;
    }

    void record(long value) {
        tally(value, 1);
        sum += value;
        max = Math.max(max, value);
    }

    void add(Distribution other) {
        other.forEachBucket(this::tally);
        sum += other.sum;
        max = Math.max(max, other.max);
    }

    /** Writes each bucket as its distance from the one before, in that one's widths, and its count. */
    void encode(Varints out) {
        out.put(count).put(sum).put(max);
        long[] previous = {0};
        forEachBucket((value, times) -> {
            out.put((value - previous[0]) >> widthBits(previous[0])).put(times);
            previous[0] = value;
        });
    }

    void addEncoded(Varints in) {
        long total = count + in.next();
        sum += in.next();
        max = Math.max(max, in.next());
        for (long value = 0; count < total; ) {
            value += in.next() << widthBits(value);
            tally(value, in.next());
        }
    }

    private static int widthBits(long value) {
        return Long.numberOfTrailingZeros(BUCKETS.sizeOfEquivalentValueRange(value));
    }

    private void tally(long value, long times) {
        if (histogram == null && count + times > MAX_LISTED) {
            Histogram filled = new Histogram(SIGNIFICANT_DIGITS);
            Arrays.stream(listed, 0, (int) count).forEach(filled::recordValue);
            histogram = filled;
            listed = new long[0];
        }
        if (histogram != null) {
            histogram.recordValueWithCount(value, times);
        } else {
            int end = (int) (count + times);
            listed = end > listed.length ? Arrays.copyOf(listed, 2 * end) : listed;
            Arrays.fill(listed, (int) count, end, value);
        }
        count += times;
    }

    private long bucketTopAt(double percent) {
        if (histogram != null) {
            return histogram.getValueAtPercentile(percent);
        }
        Arrays.sort(listed, 0, (int) count);
        int rank = (int) Math.ceil(Math.nextDown(percent) * count / 100);
        return BUCKETS.highestEquivalentValue(listed[Math.max(rank, 1) - 1]);
    }

    /** Gives each bucket's lowest value and its count, in rising order. */
    private void forEachBucket(LongLongConsumer buckets) {
        if (histogram != null) {
            for (HistogramIterationValue bucket : histogram.recordedValues()) {
                buckets.accept(
                        BUCKETS.lowestEquivalentValue(bucket.getValueIteratedTo()), bucket.getCountAtValueIteratedTo());
            }
            return;
        }
        Arrays.sort(listed, 0, (int) count);
        for (int first = 0, next = 0; first < count; first = next) {
            long top = BUCKETS.highestEquivalentValue(listed[first]);
            while (next < count && listed[next] <= top) {
                next++;
            }
            buckets.accept(BUCKETS.lowestEquivalentValue(top), next - first);
        }
    }
}
