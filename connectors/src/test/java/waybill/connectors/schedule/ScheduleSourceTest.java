package waybill.connectors.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.delivery.Receipt;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

class ScheduleSourceTest {
    private Instant now = Instant.parse("2026-01-02T03:00:00Z");

    @Test
    void aTickComesOnceAndOnlyTheLastMissedOneIsMadeUp(@TempDir Path home) {
        try (Database database = new Database("jdbc:sqlite:" + home.resolve("test.db"))) {
            Migrations.migrateRecord(database);
            Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
            Surroundings surroundings = new Surroundings(
                    new Home(home),
                    Names.none(new Home(home)),
                    new Bodies(new Xml(Limits.DEFAULT)),
                    database,
                    new Health(clock),
                    clock,
                    Duration.ZERO,
                    0);
            Supplier<ScheduleSource> start = () ->
                    new ScheduleSource("nightly", new Timetable("0 2 * * *", ZoneOffset.UTC), false, surroundings);
            assertThat(start.get().take()).isEmpty();

            now = now.plus(Duration.ofDays(3));
            ScheduleSource source = start.get();
            Tick tick = source.take().get(0);

            assertThat(tick.time()).isEqualTo("2026-01-05T02:00:00Z");
            assertThat(start.get().take()).extracting(Tick::key).containsExactly(tick.key());
            source.acknowledge(List.of(new Receipt<>(tick, 1, null)));
            assertThat(source.take()).isEmpty();
            assertThat(start.get().take()).isEmpty();
        }
    }
}
