package waybill.bench;

/** What a side took, in seconds: by the clock, and of CPU (user and system, on all cores). */
record Timing(double seconds, double cpu) {
    Timing plusCpu(double more) {
        return new Timing(seconds, cpu + more);
    }
}
