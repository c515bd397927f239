package io.callsonde.index;

/**
 * The rows of one SQL table that meet a condition.
 *
 * @param inProgress whether the table's rows are calls that are under way
 */
record Branch(String table, boolean inProgress, Sql condition) {
    Branch(String table, Sql condition) {
        this(table, table.equals(Table.OPEN_CALLS), condition);
    }

    Branch and(Sql more) {
        return new Branch(table, inProgress, condition.and(more));
    }

    Sql select(String columns) {
        return condition.between("SELECT " + columns + " FROM " + table + " WHERE ", "");
    }
}
