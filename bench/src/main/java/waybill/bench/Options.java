package waybill.bench;

import picocli.CommandLine.Option;

/** The sizes of the works. */
final class Options {
    @Option(names = "--runs", description = "Runs of each side.")
    int runs = 3;

    @Option(names = "--orders", description = "orders, scale: order files. scale also runs a tenth of them.")
    int orders = 100_000;

    @Option(names = "--default-peer", description = "orders: also run the untuned Camel, which is the slowest side.")
    boolean defaultPeer;

    @Option(names = "--skip-default-peer", hidden = true)
    boolean skipDefaultPeer;

    @Option(names = "--skip-tuned-peer", description = "orders, jms: leave out the Camel that commits each order.")
    boolean skipTunedPeer;

    @Option(names = "--jms-orders", description = "jms, http: orders.")
    int jmsOrders = 50_000;

    @Option(names = "--clients", description = "http: clients, each with one request at a time.")
    int clients = 32;

    @Option(names = "--rows", description = "ledger, postgres, export: rows. ledger also runs a tenth of them.")
    int rows = 1_965_600;

    @Option(names = "--skip-small-ledger", description = "ledger: leave out the tenth.")
    boolean skipSmallLedger;

    @Option(names = "--skip-without-repeats", description = "ledger: leave out the mapping that looks for no repeats.")
    boolean skipWithoutRepeats;

    @Option(names = "--ledger-heap", description = "ledger: Waybill's largest heap.")
    String ledgerHeap = "256m";

    @Option(names = "--drop-rows", description = "drop: rows.")
    int dropRows = 196_560;

    @Option(names = "--node-orders", description = "nodes: order files, after half as many that warm the nodes up.")
    int nodeOrders = 30_000;

    @Option(names = "--rate", description = "latency: orders a second.")
    int rate = 100;

    @Option(names = "--warm-up", description = "latency, fairness: seconds of orders before those that count.")
    int warmUp = 10;

    @Option(names = "--seconds", description = "latency: seconds for each way in. soak: seconds of idling.")
    int seconds = 20;

    @Option(names = "--fairness-rows", description = "fairness: rows of the ledger.")
    int fairnessRows = 2_000_000;

    @Option(names = "--history", description = "history: messages on record.")
    int history = 1_000_000;

    @Option(names = "--new-orders", description = "history: new order files.")
    int newOrders = 20_000;

    @Option(names = "--minutes", description = "soak: minutes of traffic.")
    int minutes = 20;

    @Option(names = "--soak-rate", description = "soak: orders a second, half of them files.")
    int soakRate = 200;
}
