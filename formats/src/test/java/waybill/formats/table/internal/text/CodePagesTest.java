package waybill.formats.table.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;

class CodePagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        windows-1250  | Jiří Dvořák
        windows-1250  | Částka;Zůstatek;Měna
        windows-1250  | Opłata za kartę;Michał Wiśniewski
        windows-1250  | PRZELEW ŚRODKÓW;OPŁATA
        windows-1250  | Plată;Bucureşti;Tranzacţie
        windows-1250  | Plaćanje računa;Kovačić;Čakovec
        windows-1257  | Mokėjimas už prekes;Žemaitė;Šiaulių bankas;Sąskaita
        windows-1257  | Jānis Bērziņš;Maksājums;Rīga
        windows-1251  | Иванов
        windows-1251  | ДАТА;СУММА;ОПЛАТА ТОВАРОВ
        windows-1251  | Призначення платежу;Сума
        windows-31j   | 日付;摘要;残高
        windows-31j   | ﾌﾘｺﾐ ﾔﾏﾀﾞ ﾀﾛｳ;ﾃﾞﾝｷﾀﾞｲ
        GBK           | 交易日期;金额;余额
        x-windows-949 | 거래일자;적요;잔액
        windows-1252  | Søren Bjørn;Næstved;Århus
        windows-1252  | Crème brûlée;Hélène;où;cœur;reçu
        windows-1252  | Transferência;São João;Nº 5;1ª
        windows-1252  | ¿Qué?;Muñoz;¡Olé!
        windows-1252  | Þórður Guðmundsson;Tórshavn;Føroyar
        windows-1252  | Müller;Straße;12 m³;£5;“Café”;Jääskeläinen;Töö
        windows-1252  | Niccolò;Forlì;più;È
        """)
    void readsAFewWordsInTheirCodePage(Charset charset, String words) throws IOException {
        assertThat(detect(words, charset).charset()).isEqualTo(charset);
    }

    @Test
    void namesADoubtThatTheWordsLeave() throws IOException {
        assertThat(detect("Győr", Charset.forName("windows-1250")).note())
                .contains("is windows-1252", "could be windows-1250 (\"Győr\")");
    }

    @ParameterizedTest
    @CsvSource({"windows-1253, Ημερομηνία;Περιγραφή;Ποσό", "KOI8-R, Дата;Сумма;Оплата", "Big5, 交易日期;金額;餘額"})
    void refusesACodePageThatItDoesNotKnow(Charset charset, String words) {
        assertThatThrownBy(() -> detect(words, charset)).hasMessageContaining("set encoding");
    }

    @Test
    void aChosenEncodingGoesBeforeTheFormats() throws IOException {
        Charset chosen = Charset.forName("IBM852");

        assertThat(Encoding.detect(Encoding.choose(Content.of("ř".getBytes(chosen)), chosen), CodePages.WESTERN)
                        .charset())
                .isEqualTo(chosen);
    }

    private static Encoding detect(String words, Charset charset) throws IOException {
        return Encoding.detect(Content.of(("2026-03-14;" + words + ";5\n").getBytes(charset)), null);
    }
}
