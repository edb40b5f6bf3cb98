package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class BindableTest {
    @Test
    void aNumberIsPlainAtEveryScale() {
        for (int scale = -3; scale < 12; scale++) {
            for (long digits : new long[] {0, 1, -7, 120, Long.MAX_VALUE}) {
                BigDecimal number = BigDecimal.valueOf(digits, scale);
                assertThat(Sql.bindable(number)).isEqualTo(number.toPlainString());
            }
        }
    }

    @Test
    void datesThatSharePlacesInTheCacheKeepTheirOwnText() {
        LocalDate.of(1990, 1, 1)
                .datesUntil(LocalDate.of(2030, 1, 1))
                .forEach(date -> assertThat(Sql.bindable(date)).isEqualTo(date.toString()));
    }
}
