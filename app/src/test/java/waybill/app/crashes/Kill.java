package waybill.app.crashes;

import waybill.delivery.Boundary;

/**
 * When a bus is to die, or to freeze.
 *
 * @param words what it logs
 * @param hit how many times it logs them
 */
record Kill(String words, int hit, String signal) {
    Kill(String words, int hit) {
        this(words, hit, "KILL");
    }

    static Kill freezeAt(Boundary boundary) {
        return new Kill(boundary.name(), 1, "STOP");
    }

    static Kill at(Boundary boundary, int hit) {
        return new Kill(boundary.name(), hit);
    }

    static Kill parse(String line) {
        String[] fields = line.split(" ");
        return new Kill(fields[0], Integer.parseInt(fields[1]), fields[2]);
    }

    String line() {
        return words + " " + hit + " " + signal;
    }

    /** What the bus says just before, which tells this death from any other. */
    String lastWords() {
        return "Dying of " + line();
    }
}
