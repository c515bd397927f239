# shellcheck shell=bash
# How the JVM is started. Sourced by the checkout's launcher and by the installed one.

# The JVM can open files with names outside ASCII only in a UTF-8 locale.
export LC_ALL=C.UTF-8
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# The JVM's own warnings would go to standard output, into the results.
options=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr
    -Dsun.misc.unsafe.memory.access=allow -Djnr.ffi.x86asm.enabled=false)
# Deep inlining keeps the compiler busy for seconds, on a core that the packets need, and gains nothing.
speed_options=(-XX:FreqInlineSize=100 -XX:InlineSmallCode=500)
# With many streams, much of a packet's cost is in missing the TLB. The JVM warns if the kernel has no huge pages for it.
if read -r huge_pages 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled && [[ $huge_pages != *'[never]'* ]]; then
    speed_options+=(-XX:+UseTransparentHugePages)
fi
options+=("${speed_options[@]}")
# A command that ends by itself starts quickly and stays small. The service keeps the JVM's low-pause collector.
brief_options=(-XX:+UseSerialGC -Xms64m -Xmn32m -XX:MaxRAMPercentage=75 -XX:-UsePerfData)

# archive_classes JAR ARCHIVE CAPTURE: saves the classes that an analysis loads (AppCDS), which halves the time to
# start. All works without them, and the JVM ignores an archive that is stale.
archive_classes() {
    "$java" "${options[@]}" "${brief_options[@]}" -XX:ArchiveClassesAtExit="$2" \
        -jar "$1" analyze --format json "$3" >/dev/null 2>&1
}

# launch JAR ARCHIVE ARGUMENT...: becomes the program.
launch() {
    local own_options
    case ${3:-} in
    run | demo)
        # Left alone, G1 takes gigabytes to save pauses, and malloc keeps DuckDB's freed memory for each thread.
        options+=(-XX:+ExitOnOutOfMemoryError -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0)
        options+=(-Xms192m -XX:MaxNewSize=128m)
        # G1 shrinks the heap only when marking ends, garbage and all. So marking must begin while much of it is free.
        options+=(-XX:-G1UseAdaptiveIHOP -XX:InitiatingHeapOccupancyPercent=45 -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=35)
        export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
        ;;
    fleet) options+=(-XX:+ExitOnOutOfMemoryError) ;;
    *) options+=("${brief_options[@]}") ;;
    esac
    [[ ! -f $2 ]] || options+=(-XX:SharedArchiveFile="$2")
    read -ra own_options <<<"${CALLSONDE_JAVA_OPTS:-}"
    exec "$java" "${options[@]}" "${own_options[@]}" -jar "$1" "${@:3}"
}
