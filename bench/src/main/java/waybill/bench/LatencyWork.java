package waybill.bench;

import java.nio.file.Path;

/** The time from a file's rename, and from a JMS publish, to a consumer of the order's queue. */
final class LatencyWork {
    private LatencyWork() {}

    static void run(Options options, Path home) throws Exception {
        try (RunningBus bus = new RunningBus(home);
                Traffic traffic = new Traffic(bus)) {
            Waits warmUp = traffic.sendFor(options.warmUp, Traffic.Way.BOTH, options.rate);
            Waits files = traffic.sendFor(options.seconds, Traffic.Way.FILE, options.rate);
            Waits jms = traffic.sendFor(options.seconds, Traffic.Way.JMS, options.rate);
            traffic.check();
            System.out.println("latency at " + options.rate + " orders a second (each arrived once)");
            warmUp.print("warm-up, both ways");
            files.print("file to queue");
            jms.print("JMS to queue");
        }
    }
}
