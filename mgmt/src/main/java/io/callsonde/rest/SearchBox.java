package io.callsonde.rest;

import io.callsonde.index.Condition;
import io.callsonde.index.Condition.Operator;
import io.callsonde.index.GroupColumns;
import io.callsonde.index.Table;
import io.callsonde.kpi.Grouping;
import io.callsonde.records.RecordId;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one search box means by a text: a number, a Call-ID, a SIP URI, a domain, an address, a trunk or a record's id. */
final class SearchBox {
    static final Operation.Parameter PARAMETER = new Operation.Parameter(
            "q",
            Schemas.text(),
            "A number or its beginning, a Call-ID, a SIP URI, a domain, an address or block, a trunk, or a record's id.");

    private static final Pattern NUMBER = Pattern.compile("(?i)(?:tel:)?([+0-9() ./-]*[0-9][0-9() ./-]*)");
    private static final Pattern URI = Pattern.compile("(?i)<?(?:sips?:)?([^@<>]+)@([^:;?<>]+)(?:[:;?>].*)?");

    /** Shorter numbers are extensions, and would be found inside too many others. */
    private static final int MIN_INNER_DIGITS = 7;

    private final Table<?> table;
    private final List<List<Condition>> readings = new ArrayList<>();

    private SearchBox(Table<?> table) {
        this.table = table;
    }

    /** Every way to read the text. A record matches if it meets all the conditions of one. */
    static List<List<Condition>> readingsOf(String text, Table<?> table) {
        SearchBox box = new SearchBox(table);
        box.read(text);
        return box.readings;
    }

    private void read(String text) {
        add(List.of("call_id"), Operator.EQ, text);
        RecordId id = RecordId.parse(text);
        if (id != null) {
            add(List.of("id", "call"), Operator.EQ, id.toString());
        }
        Object address = Addresses.parse(text);
        Matcher number = NUMBER.matcher(text);
        Matcher uri = URI.matcher(text);
        if (address != null) {
            add(List.of("src", "dst"), Operator.EQ, address);
        } else if (number.matches()) {
            readNumber(number.group(1));
        } else if (uri.matches()) {
            readUri(uri.group(1), uri.group(2));
        }
        if (readings.stream().noneMatch(reading -> findsEveryUserFrom(text, reading.get(0)))) {
            add(GroupColumns.fieldsOf(Grouping.USER), Operator.PREFIX, text);
        }
        add(GroupColumns.fieldsOf(Grouping.DOMAIN), Operator.EQ, text.toLowerCase(Locale.ROOT));
        add(GroupColumns.fieldsOf(Grouping.TRUNK), Operator.EQ, text);
    }

    /** A long number is found with or without its country code, its + or the zeros that are dialled before it. */
    private void readNumber(String written) {
        String dialled = written.replace("(0)", "").replaceAll("[^+0-9]", "");
        String significant = dialled.replaceFirst("^[+0]*", "");
        boolean isLong = significant.length() >= MIN_INNER_DIGITS;
        add(
                GroupColumns.fieldsOf(Grouping.USER),
                isLong ? Operator.CONTAINS : Operator.PREFIX,
                isLong ? significant : dialled);
    }

    /** Each reading of the users is a scan of them all, so none should repeat another. */
    private static boolean findsEveryUserFrom(String beginning, Condition condition) {
        String wanted = condition.values().get(0).toString();
        return (condition.operator() == Operator.CONTAINS && beginning.contains(wanted))
                || (condition.operator() == Operator.PREFIX && beginning.startsWith(wanted));
    }

    private void readUri(String user, String domain) {
        for (String side : List.of("from_", "to_")) {
            if (table.field(side + "user") != null) {
                readings.add(List.of(
                        Condition.is(side + "user", user),
                        Condition.is(side + "domain", domain.toLowerCase(Locale.ROOT))));
            }
        }
    }

    private void add(List<String> candidates, Operator operator, Object value) {
        List<String> fields =
                candidates.stream().filter(field -> table.field(field) != null).toList();
        if (!fields.isEmpty()) {
            readings.add(List.of(new Condition(fields, operator, List.of(value))));
        }
    }
}
