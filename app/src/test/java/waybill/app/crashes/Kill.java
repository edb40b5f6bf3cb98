package waybill.app.crashes;

import waybill.delivery.Boundary;

/**
 * When a bus is to die, or to freeze.
 *
 * @param words what it logs
 * @param hit how many times it logs them
 * @param delayMillis how long it works on after that; with 0, the thread that logged goes no further
 */
record Kill(String words, int hit, int delayMillis, String signal) {
    Kill(String words, int hit, int delayMillis) {
        this(words, hit, delayMillis, "KILL");
    }

    static Kill freezeAt(Boundary boundary) {
        return new Kill(boundary.name(), 1, 0, "STOP");
    }

    static Kill at(Boundary boundary, int hit) {
        return new Kill(boundary.name(), hit, 0);
    }

    static Kill parse(String line) {
        String[] fields = line.split(" ");
        return new Kill(fields[0], Integer.parseInt(fields[1]), Integer.parseInt(fields[2]), fields[3]);
    }

    String line() {
        return words + " " + hit + " " + delayMillis + " " + signal;
    }

    /** What the bus says just before, which tells this death from any other. */
    String lastWords() {
        return "Dying of " + line();
    }
}
