package io.callsonde.index;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** SQL text with the values of its parameters. Text from packets or users only ever travels as a value. */
record Sql(String text, List<Object> values) {
    static final Sql TRUE = of("true");
    static final Sql FALSE = of("false");

    private static final Pattern PARAMETER = Pattern.compile("\\?");

    static Sql of(String text, Object... values) {
        return new Sql(text, List.of(values));
    }

    static Sql join(String separator, List<Sql> parts) {
        return new Sql(
                parts.stream().map(Sql::text).collect(Collectors.joining(separator)),
                parts.stream().flatMap(part -> part.values.stream()).toList());
    }

    static Sql anyOf(List<Sql> conditions) {
        return conditions.isEmpty() ? FALSE : join(" OR ", conditions).between("(", ")");
    }

    static Sql during(String column, TimeRange range) {
        return range.equals(TimeRange.ALL)
                ? TRUE
                : of(column + " >= ? AND " + column + " < ?", range.fromUs(), range.toUs());
    }

    static Sql in(String column, Collection<?> values) {
        return values.isEmpty()
                ? FALSE
                : new Sql(column + " IN (" + "?, ".repeat(values.size() - 1) + "?)", List.copyOf(values));
    }

    /** For thousands of numbers, which would be slow as a parameter each. */
    static Sql inLongs(String column, Collection<Long> values) {
        return of(column + " IN (SELECT unnest(CAST(? AS BIGINT[])))", values.toString());
    }

    Sql and(Sql other) {
        return join(" AND ", List.of(this, other));
    }

    /** Spells the values out if they are all whole numbers. */
    Sql inlined() {
        if (!values.stream().allMatch(value -> value instanceof Long || value instanceof Integer)) {
            return this;
        }
        Iterator<Object> numbers = values.iterator();
        return of(values.isEmpty() ? text : PARAMETER.matcher(text).replaceAll(unused -> "(" + numbers.next() + ")"));
    }

    Sql between(String before, String after) {
        return new Sql(before + text + after, values);
    }
}
