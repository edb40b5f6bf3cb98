package waybill.console.internal.reading;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.internal.Decimals;
import waybill.delivery.internal.checks.QueryFile;
import waybill.formats.BadInputException;

/** The periods that are loaded of each account. A query in the configuration says where they are kept. */
public final class AccountsApi {
    private static final String QUERY = "console/accounts.sql";
    private static final int MOST_PERIODS = 50_000;
    private static final List<String> COLUMNS =
            List.of("account", "currency", "first_date", "last_date", "opening", "closing", "message_id");

    /** @param configured whether the home has the query */
    public record Overview(boolean configured, List<Account> accounts) {}

    private record Key(@Nullable String account, @Nullable String currency) {}

    private final Services bus;

    public AccountsApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(Operation.of(
                "GET /accounts",
                Role.VIEWER,
                "Each bank account's loaded periods, gaps and latest balance",
                Overview.class,
                call -> overview()));
    }

    private Overview overview() {
        Path file = bus.surroundings().home().config().resolve(QUERY);
        if (!Files.isRegularFile(file)) {
            return new Overview(false, List.of());
        }
        Comparator<@Nullable String> byName = Comparator.nullsLast(Comparator.<String>naturalOrder());
        Map<Key, List<Account.Period>> periods =
                new TreeMap<>(Comparator.comparing(Key::account, byName).thenComparing(Key::currency, byName));
        for (Map<String, @Nullable Object> row : rowsOf(file)) {
            String currency = Objects.toString(row.get("currency"), null);
            Function<String, BigDecimal> amount = text -> Decimals.amount(new BigDecimal(text), currency);
            periods.computeIfAbsent(
                            new Key(Objects.toString(row.get("account"), null), currency), key -> new ArrayList<>())
                    .add(new Account.Period(
                            requireNonNullElse(
                                    valueOf(row, "message_id", text -> new BigDecimal(text).longValue()), 0L),
                            valueOf(row, "first_date", LocalDate::parse),
                            valueOf(row, "last_date", LocalDate::parse),
                            valueOf(row, "opening", amount),
                            valueOf(row, "closing", amount)));
        }
        List<Account> accounts = new ArrayList<>();
        periods.forEach((key, own) -> accounts.add(Account.of(key.account(), key.currency(), own)));
        return new Overview(true, accounts);
    }

    private List<Map<String, @Nullable Object>> rowsOf(Path file) {
        try {
            List<Map<String, @Nullable Object>> rows =
                    new QueryFile(file).rows(bus.database(), COLUMNS, MOST_PERIODS + 1);
            if (rows.size() > MOST_PERIODS) {
                throw fault("it gives more than " + MOST_PERIODS
                        + " periods, the most that are shown. Have it leave out the oldest.");
            }
            return rows;
        } catch (QueryFile.FaultyException e) {
            throw new Problem(409, String.valueOf(e.getMessage()));
        }
    }

    private static <T> @Nullable T valueOf(
            Map<String, @Nullable Object> row, String column, Function<String, T> parser) {
        Object value = row.get(column);
        try {
            return value == null ? null : parser.apply(value.toString());
        } catch (DateTimeException | NumberFormatException e) {
            throw fault(BadInputException.quote(String.valueOf(value)) + " for " + column + " is not a "
                    + (e instanceof DateTimeException ? "date" : "number") + ". Correct the query.");
        }
    }

    private static Problem fault(String cause) {
        return new Problem(409, "config/" + QUERY + ": " + cause);
    }
}
