package io.callsonde.index;

import java.nio.file.Path;

/**
 * What the index may use.
 *
 * @param threads how many threads one query may keep busy
 * @param spillBytes how much a query that outgrows the memory may put on disk
 * @param logBytes how large DuckDB's write-ahead log grows before it is folded into the file
 */
public record IndexSettings(Path directory, long memoryBytes, int threads, long spillBytes, long logBytes) {
    /** How many hashes are sorted at a time. That takes about as much memory as the log's rows do. */
    long runHashes() {
        return logBytes / 64;
    }

    /** Where queries and exports keep their passing files. */
    public Path scratch() {
        return directory.resolve("scratch");
    }
}
