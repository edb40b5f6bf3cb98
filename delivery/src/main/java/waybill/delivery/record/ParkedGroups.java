package waybill.delivery.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import waybill.delivery.store.Database;

/** Parked messages by cause: their reasons, without the places and values that differ from one to the next. */
public final class ParkedGroups {
    private static final Pattern PLACE =
            Pattern.compile("^(line \\d+(, column \\d+)?|row \\d+|at \\S+, after its transformation): ");
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|(?<![\\w-])\\d[\\d.,]*\\d|(?<![\\w-])\\d");
    private static final Pattern DETAIL = Pattern.compile(
            "(not well-formed|ends too soon|cannot be read|The first|The last was)\\b.*", Pattern.DOTALL);

    /** @param example the whole reason of the newest message */
    public record Group(
            String key, String route, String cause, long count, Instant oldest, Instant newest, String example) {}

    private final Database database;

    public ParkedGroups(Database database) {
        this.database = database;
    }

    /** The largest first, of the messages that were parked in this time. */
    public List<Group> between(Instant after, Instant upTo) {
        Map<String, Group> groups = new HashMap<>();
        scan(
                after,
                upTo,
                (id, one) -> groups.merge(
                        one.key(),
                        one,
                        (earlier, later) -> new Group(
                                later.key(),
                                later.route(),
                                later.cause(),
                                earlier.count() + 1,
                                min(earlier.oldest(), later.oldest()),
                                later.newest().isAfter(earlier.newest()) ? later.newest() : earlier.newest(),
                                later.example())));
        return groups.values().stream()
                .sorted(Comparator.comparingLong(Group::count).reversed().thenComparing(Group::key))
                .toList();
    }

    public List<Group> all() {
        return between(Instant.EPOCH, Instant.ofEpochMilli(Long.MAX_VALUE));
    }

    /** Oldest first. */
    public List<Long> members(String key) {
        List<Long> ids = new ArrayList<>();
        scan(Instant.EPOCH, Instant.ofEpochMilli(Long.MAX_VALUE), (id, one) -> {
            if (one.key().equals(key)) {
                ids.add(id);
            }
        });
        return ids;
    }

    static String causeOf(String reason) {
        String first = PLACE.matcher(reason.lines().findFirst().orElse("")).replaceFirst("");
        String general = VALUE.matcher(DETAIL.matcher(first)
                        .replaceFirst(match -> match.group(1).startsWith("The") ? "" : match.group(1) + "."))
                .replaceAll("…")
                .replaceFirst("^… for ", "A value for ")
                .replaceFirst(", written as …\\S*", ".");
        String sentence = general.split("(?<=\\.) (?=\\p{Lu})", 2)[0].strip();
        return sentence.matches("(the|this|it|its|there) .*")
                ? Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1)
                : sentence;
    }

    private void scan(Instant after, Instant upTo, BiConsumer<Long, Group> each) {
        database.read(sql -> {
            sql.scan(
                    "select id, route, reason, finished_at from waybill_message where state = 'parked' and finished_at > ? and finished_at <= ? order by id",
                    row -> {
                        String reason = requireNonNullElse(row.getString(3), "");
                        String cause = causeOf(reason);
                        Instant at = Instant.ofEpochMilli(row.getLong(4));
                        String key = UUID.nameUUIDFromBytes((row.getString(2) + "\n" + cause).getBytes(UTF_8))
                                .toString()
                                .substring(0, 13)
                                .replace("-", "");
                        each.accept(row.getLong(1), new Group(key, row.getString(2), cause, 1, at, at, reason));
                        return true;
                    },
                    after.toEpochMilli(),
                    upTo.toEpochMilli());
            return true;
        });
    }

    private static Instant min(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
