package waybill.app.statements;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.BankFile.Entry;
import waybill.app.fixtures.InProcess;

/**
 * A true history, cut into overlapping downloads at random and written in any format, loads as that history. Try others with
 * {@code -Dhistory.seed=N} and {@code -Dhistory.accounts=N}.
 */
class OverlappingDownloadsTest {
    private static final long SEED = Long.getLong("history.seed", 1);
    private static final int ACCOUNTS = Integer.getInteger("history.accounts", 40);
    private static final int MOST_DOWNLOADS = 4;
    private static final List<String> WORDS = List.of("Tram", "Bakery", "Kiosk");

    private record Download(BankFile format, int from, int to) {}

    /**
     * @param reworded whether each format has its own words for an entry
     * @param atOnce whether its downloads come in one batch
     */
    private record Account(
            String name,
            List<Entry> history,
            List<Download> downloads,
            boolean mixed,
            boolean reworded,
            boolean atOnce) {
        List<String> rows() {
            return history.stream()
                    .map(entry -> name + "|" + entry.day() + "|" + entry.cents() + "|"
                            + entry.words().substring(0, 4))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void anyDownloadsInAnyOrderLoadAsTheHistory(@TempDir Path home) throws Exception {
        Random random = new Random(SEED);
        List<Account> accounts = IntStream.range(0, ACCOUNTS)
                .mapToObj(number -> account("A" + number, random))
                .toList();
        InProcess waybill = new InProcess(home);
        try (Bus bus = waybill.start()) {
            for (int round = 0; round < MOST_DOWNLOADS; round++) {
                for (Account account : accounts) {
                    drop(waybill, account, round);
                }
                bus.drain();
            }
        }

        List<String> parked = waybill.sql("select name, reason from waybill_message where state = 'parked'");
        assertThat(parked)
                .as("seed " + SEED)
                .allMatch(file -> file.contains("mixed") && file.contains("just like them"));
        if (!parked.isEmpty()) {
            assertThat(waybill.run("retry", "--all", "--new-rows").exit()).isZero();
        }
        Map<String, List<String>> loaded = waybill
                .sql("select account, booking_date, cast(round(amount * 100) as integer),"
                        + " substr(coalesce(counterparty, description), 1, 4) from statement_entry")
                .stream()
                .sorted()
                .collect(groupingBy(row -> row.substring(0, row.indexOf('|'))));
        assertThat(accounts.stream()
                        .filter(account -> !account.rows().equals(loaded.get(account.name())))
                        .sorted(comparingInt(account -> account.history().size()))
                        .map(account -> "\n" + account + "\nwas loaded as " + loaded.get(account.name())))
                .as("seed %d, the smallest first", SEED)
                .isEmpty();
        assertThat(waybill.sql("select count(*) from bank_statement where balanced = 'no'"))
                .containsExactly("0");
    }

    @Test
    void ofTwoEqualAmountsInOtherWordsTheOlderIsTheRepeat(@TempDir Path home) throws Exception {
        LocalDate day = LocalDate.of(2026, 3, 13);
        InProcess waybill = new InProcess(home);
        waybill.drop(
                "statements/main/1.ofx", BankFile.OFX.write("main", List.of(new Entry(0, day, -320, "Tram 7", 680))));
        waybill.drop(
                "statements/main/2.csv",
                BankFile.CSV_NEWEST_FIRST.write(
                        "main",
                        List.of(
                                new Entry(0, day, -320, "Tram", 680),
                                new Entry(1, day, -320, "Kiosk", 360),
                                new Entry(2, day.plusDays(1), 100, "Refund", 460))));
        waybill.drain();
        waybill.run("retry", "2", "--new-rows");

        assertThat(waybill.sql("select coalesce(counterparty, description) from statement_entry"))
                .containsExactlyInAnyOrder("Tram 7", "Kiosk", "Refund");
    }

    private static void drop(InProcess waybill, Account account, int round) throws Exception {
        for (int i = 0; i < account.downloads().size(); i++) {
            if (round == (account.atOnce() ? 0 : i)) {
                Download download = account.downloads().get(i);
                String suffix =
                        account.reworded() ? " " + download.format().name().substring(0, 3) : "";
                List<Entry> entries = account.history().subList(download.from(), download.to()).stream()
                        .map(entry -> new Entry(
                                entry.number(), entry.day(), entry.cents(), entry.words() + suffix, entry.balance()))
                        .toList();
                waybill.drop(
                        "statements/" + account.name() + "/" + (account.mixed() ? "mixed-" : "") + i + ".txt",
                        download.format().write(account.name(), entries));
            }
        }
    }

    private static Account account(String name, Random random) {
        boolean mixed = random.nextBoolean();
        int count = 2 + random.nextInt(MOST_DOWNLOADS - 1);
        BankFile usual = anyFormat(random);
        List<BankFile> formats = IntStream.range(0, count)
                .mapToObj(i -> mixed ? anyFormat(random) : usual)
                .toList();
        // OFX shares neither ids nor balances with the others, so nothing would tell which of two fares a download
        // starts at.
        boolean startsWithADay = random.nextBoolean() || (mixed && formats.contains(BankFile.OFX));
        List<Entry> history = history(random, startsWithADay);
        List<Download> downloads = new ArrayList<>();
        int covered = 0;
        for (BankFile format : formats) {
            int from = Math.min(Math.max(0, covered - random.nextInt(8)), history.size() - 1);
            while (startsWithADay
                    && from > 0
                    && history.get(from - 1).day().equals(history.get(from).day())) {
                from--;
            }
            int to = downloads.size() == count - 1 ? history.size() : from + 1 + random.nextInt(history.size() - from);
            downloads.add(new Download(format, from, to));
            covered = Math.max(covered, to);
        }
        Collections.shuffle(downloads, random);
        // The days do not show that a file of one day is newest first, so its words must tell equal amounts apart.
        boolean needsWords = downloads.stream()
                .anyMatch(download -> download.format() == BankFile.CSV_NEWEST_FIRST
                        && history.get(download.from())
                                .day()
                                .equals(history.get(download.to() - 1).day()));
        return new Account(
                name, history, downloads, mixed, mixed && !needsWords && random.nextBoolean(), random.nextBoolean());
    }

    /** @param refunds whether a day's balance may come back to where it was, which only a whole day's count can tell apart */
    private static List<Entry> history(Random random, boolean refunds) {
        long[] amounts = {-320, -320, -320, -450, -1299, refunds ? 320 : 100_001};
        List<Entry> history = new ArrayList<>();
        LocalDate day = LocalDate.of(2025, 12, 28);
        long balance = random.nextInt(1_000_000) - 5_000;
        for (int number = 0, size = 2 + random.nextInt(20); number < size; number++) {
            day = day.plusDays(random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0);
            Entry like = number > 0 && random.nextInt(3) == 0 ? history.get(number - 1) : null;
            long cents = like == null ? amounts[random.nextInt(amounts.length)] : like.cents();
            balance += cents;
            history.add(new Entry(
                    number,
                    day,
                    cents,
                    like == null ? WORDS.get(random.nextInt(WORDS.size())) : like.words(),
                    balance));
        }
        return history;
    }

    private static BankFile anyFormat(Random random) {
        return BankFile.values()[random.nextInt(BankFile.values().length)];
    }
}
