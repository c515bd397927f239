# The store's parts of bench/run. A day of STORE_CALLS calls is written to a journal and indexed; 10 million take 22 GB.
# That is not timed and may share the machine: "bench/run stored_day" does it alone, and BENCH_DIR keeps the result.
# "bench/run store" adds a twentieth as many, which began at 5,000 a second on a later day, times the real service
# while it indexes them, and then asks it over HTTP.
# shellcheck shell=bash disable=SC2154

# latency TITLE CHECK: asks each path on standard input, holds the answer against the jq test CHECK, and adds a row.
latency() {
    local path
    while read -r path; do
        curl -sSg -o "$scratch/answer" -w '%{time_total}\n' "$api/$path"
        if ! jq -e "$2" "$scratch/answer" >/dev/null; then
            echo "bench: wrong answer to $path: $(head -c 300 "$scratch/answer")" >&2
            exit 1
        fi
    done >"$scratch/runs"
    row "$1" "$(sort -n "$scratch/runs" | awk '{ ms[NR] = $1 * 1000 }
        END { printf "median %.0f ms, p95 %.0f ms", ms[int((NR + 1) / 2)], ms[int(NR * 0.95 + 0.999)] }')"
}

# add_calls CALLS DAY SECONDS: writes them to the journal in $data, and prints some to look up.
add_calls() {
    "${jvm[@]}" --add-opens java.base/java.lang.reflect=ALL-UNNAMED --add-exports java.base/jdk.internal.ref=ALL-UNNAMED \
        -XX:+UseSerialGC io.callsonde.bench.StoredDay "$data" "$@"
}

# serve_store [FLAG...]: starts the service on $data until the subshell ends, and waits for its index. Sets service and api.
serve_store() {
    bin/callsonde run --data-dir "$data" --http 127.0.0.1:0 "$@" 2>"$scratch/log" &
    service=$!
    trap 'kill $service; wait' EXIT
    until api=$(grep -o 'http://.*/v1' "$scratch/log") && curl -sf -o /dev/null "${api%/api/v1}/readyz"; do
        kill -0 "$service" || { cat "$scratch/log" >&2 && exit 1; }
        sleep 0.25
    done
}

part_stored_day() (
    local calls=${STORE_CALLS:-10000000} data service api
    data=$captures/store-$calls
    install_missing curl
    build_benchmarks
    if [[ ! -s $data.samples ]]; then
        rm -rf "$data" "$data.days"
        add_calls "$calls" 0 86400 >"$scratch/samples"
        mv "$scratch/samples" "$data.samples"
    fi
    # On a busy machine DuckDB's threads spin while they wait for each other.
    echo 'storage.query_threads = 1' >"$scratch/alone.toml"
    serve_store --config "$scratch/alone.toml"
)

part_store() (
    local calls=${STORE_CALLS:-10000000} data service api added day began stored
    local one_day='from=2026-03-02&to=2026-03-03'
    data=$captures/store-$calls
    added=$((calls / 20))
    part_stored_day
    echo >>"$data.days"
    day=$(wc -l <"$data.days")
    add_calls "$added" "$day" $(((added + 4999) / 5000)) >/dev/null
    sync

    began=$EPOCHREALTIME
    serve_store
    row "indexing $added calls with their streams on top of $calls, start-up included" "$(
        awk -v calls="$added" -v began="$began" -v now="$EPOCHREALTIME" -v hz="$(getconf CLK_TCK)" \
            '{ printf "%.0f calls/s, %.0f for each second of CPU", calls / (now - began), calls * hz / ($14 + $15) }' "/proc/$service/stat"
    )"

    jq -Rr 'split(" ") | "calls?call_id=\(.[0] | @uri)"' "$data.samples" | latency "look-up by Call-ID" '.items | length == 1'
    jq -Rr 'split(" ") | "calls?user=\(.[1] | @uri)"' "$data.samples" | latency "look-up by number, either side" '.items | length > 0'
    printf 'calls?user=+1800%d\n' {1000001..1000020} {1000050..1000990..50} |
        latency "the same for busy numbers, with 30 to 20,000 calls" '.items | length > 0'
    jq -Rr 'split(" ") | "calls?q=\(.[1] | @uri)"' "$data.samples" | sed -n '1~20p' |
        latency "the search box, given a number" '.items | length > 0'
    printf 'calls?limit=100\n%.0s' {1..20} | latency "the newest 100 calls" '.items | length == 100'
    curl -sS "$api/calls?outcome=answered&from=2026-03-02T12:00Z&sort=start_time&limit=20" | jq -r '"calls/\(.items[].id)"' |
        latency "one call whole" '.streams | length == 2'
    printf "kpis?$one_day\n%.0s" {1..20} | latency "a day's KPIs" ".attempts == $calls"
    printf "kpis?group_by=trunk&$one_day\n%.0s" {1..40} |
        latency "a day's KPIs by trunk" ".items | length == 20 and (map(.kpis.attempts) | add > $calls)"
    printf 'kpis?group_by=trunk&from=2026-03-02T00:%02d:30Z&to=2026-03-03\n' {1..40} |
        latency "the same from a time within a minute" '.items | length == 20'
    printf "kpis?step=5m&$one_day\n%.0s" {1..5} | latency "a day's KPIs in steps of 5 minutes" '.items | length == 288'
    printf "calls/counts?by=final_status&outcome=failed&$one_day\n%.0s" {1..10} | latency "a day's failures by status" '.items | length == 4'
    printf "paths?$one_day\n%.0s" {1..3} | latency "a day's paths" '.items | length > 0'

    row "the service's peak memory" "$(awk '/VmHWM/ { printf "%.0f MB", $2 * 1024 / 1e6 }' "/proc/$service/status")"
    stored=$(curl -sS "$api/kpis" | jq .attempts)
    if ((stored != calls + day * added)); then
        echo "bench: $stored calls are stored, not $((calls + day * added))" >&2
        exit 1
    fi
    row "on disk for each call with its streams" "$(du -sB1 "$data/journal" "$data/index" |
        awk -v calls="$stored" '{ bytes[NR] = $1 / calls } END { printf "journal %.0f bytes, index %.0f bytes", bytes[1], bytes[2] }')"

    bin/callsonde generate --mix steady --calls 200 --talk-s 90 - 2>/dev/null |
        bin/callsonde analyze --summary --data-dir "$scratch/whole" - >/dev/null
    row "journal for each call of 90 s with its SIP messages and intervals too" "$(($(du -sB1 "$scratch/whole/journal" | cut -f1) / 200)) bytes"
)
