package waybill.delivery.internal.checks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Decimals;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;

/** A query in {@code config/checks/}, each row of which is a finding. */
public record SqlCheck(Path file) {
    public static final int MOST_FINDINGS = 1_000;

    private static final String SUFFIX = ".sql";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    public record Finding(@Nullable Long messageId, String words) {}

    public static List<SqlCheck> allIn(Path config) throws IOException {
        try (Stream<Path> files = Files.list(config.resolve("checks"))) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[^.#].*\\.sql"))
                    .sorted()
                    .map(SqlCheck::new)
                    .toList();
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }

    /** None while migrations wait for the bus's next start, since the checks may need their tables. */
    public static List<SqlCheck> runnableIn(Path config, Database database) throws IOException {
        List<SqlCheck> all = allIn(config);
        return all.isEmpty() || Migrations.areApplied(database, config.resolve("migrations")) ? all : List.of();
    }

    public String name() {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.length() - SUFFIX.length());
    }

    /** The first {@link #MOST_FINDINGS}. A query that fails is a finding too, since it may hide some. */
    public List<Finding> findings(Database database) {
        try {
            return run(database, MOST_FINDINGS);
        } catch (QueryFile.FaultyException e) {
            return List.of(new Finding(null, String.valueOf(e.getMessage())));
        }
    }

    /** Has the database judge the query, and reads no rows. */
    public void verify(Database database) throws QueryFile.FaultyException {
        run(database, 0);
    }

    private List<Finding> run(Database database, int most) throws QueryFile.FaultyException {
        return new QueryFile(file)
                .rows(database, List.of("finding"), most).stream()
                        .map(SqlCheck::findingOf)
                        .toList();
    }

    private static Finding findingOf(Map<String, @Nullable Object> row) {
        String words = PLACEHOLDER
                .matcher(textOf(row.get("finding")))
                .replaceAll(name -> Matcher.quoteReplacement(
                        row.containsKey(name.group(1)) ? textOf(row.get(name.group(1))) : name.group()));
        String id = textOf(row.get("message_id"));
        return new Finding(id.matches("\\d{1,18}") ? Long.valueOf(id) : null, words);
    }

    private static String textOf(@Nullable Object value) {
        return value instanceof BigDecimal number
                ? Decimals.amount(number, null).toPlainString()
                : Objects.toString(value, "");
    }
}
