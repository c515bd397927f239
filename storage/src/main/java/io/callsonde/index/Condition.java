package io.callsonde.index;

import static java.util.Objects.requireNonNull;

import io.callsonde.fields.Field;
import io.callsonde.settings.Trunks;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * A test of one field, or of either of two. It holds if it does for any of the values; {@code NE}, for none.
 *
 * @param values as the columns hold them: strings, longs, doubles and booleans, with times in microseconds. For {@code
 *     src} and {@code dst}, a {@link Trunks.Range} tests the address alone
 */
public record Condition(List<String> fields, Operator operator, List<?> values) {
    public enum Operator {
        EQ("="),
        NE("="),
        LT("<"),
        LTE("<="),
        GT(">"),
        GTE(">="),
        PREFIX("^@"),
        CONTAINS(""),
        /** The value says whether the field is to be null. */
        NULL("");

        private final String sql;

        Operator(String sql) {
            this.sql = sql;
        }
    }

    public static Condition is(String field, Object value) {
        return new Condition(List.of(field), Operator.EQ, List.of(value));
    }

    /** Whether it picks rows by their hashes. */
    boolean isLookUp() {
        return operator == Operator.EQ && Columns.HASHED.containsAll(fields);
    }

    List<Integer> hashes() {
        return values.stream().map(value -> Columns.hash(value.toString())).toList();
    }

    List<Condition> bySide() {
        return fields.stream()
                .map(field -> new Condition(List.of(field), operator, values))
                .toList();
    }

    Sql toSql(Table<?> table) {
        if (operator == Operator.NULL) {
            Sql allNull = Sql.join(
                    " AND ",
                    fields.stream()
                            .map(field -> Sql.of(Columns.quoted(field) + " IS NULL"))
                            .toList());
            return Sql.anyOf(values.stream()
                    .map(wanted -> allNull.between(wanted.equals(true) ? "(" : "NOT (", ")"))
                    .toList());
        }
        List<Sql> tests = new ArrayList<>();
        for (String field : fields) {
            values.forEach(value -> tests.add(test(requireNonNull(table.field(field)), value)));
        }
        return operator == Operator.NE ? Sql.anyOf(tests).between("(", " IS NOT TRUE)") : Sql.anyOf(tests);
    }

    private Sql test(Field<?> field, Object value) {
        String column = Columns.quoted(field.name());
        if (value instanceof Trunks.Range range) {
            return Sql.of(field.name() + "_address BETWEEN ? AND ?", bound(range, 0), bound(range, -1));
        } else if (field.type() == Field.Type.TEXT_LIST) {
            return Sql.of("list_contains(" + column + ", ?)", value);
        } else if (operator == Operator.CONTAINS) {
            return Sql.of("contains(" + column + ", ?)", value);
        }
        Sql test = Sql.of(column + " " + operator.sql + " ?", value);
        boolean hashed = operator == Operator.EQ && Columns.HASHED.contains(field.name());
        return hashed
                ? Sql.of(field.name() + "_hash = ?", Columns.hash(value.toString()))
                        .and(test)
                : test;
    }

    private static UUID bound(Trunks.Range range, long hostBits) {
        return new UUID(
                fill(range.network().high(), range.prefixLength(), hostBits),
                fill(range.network().low(), range.prefixLength() - Long.SIZE, hostBits));
    }

    private static long fill(long half, int prefixLength, long hostBits) {
        long hostMask = prefixLength >= Long.SIZE ? 0 : -1L >>> Math.max(0, prefixLength);
        return (half & ~hostMask) | (hostBits & hostMask);
    }
}
