package waybill.formats.table.internal.values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the name of a column suggests, by the words that banks use. The best word comes first. */
public enum ColumnMeaning {
    BALANCE("balance saldo solde kontostand zustatek egyenleg остаток 残高 余额"),
    CHECK_NUMBER("checknumber chequenumber checkno chequeno numerododocumento"),
    TYPE("type method mutatiesoort umsatzart tipo"),
    MONEY_IN("deposit credit paidin moneyin inflow haben gutschrift entrate abono"),
    MONEY_OUT("withdrawal debit paidout moneyout outflow payment soll lastschrift uscite cargo"),
    AMOUNT("amount betrag bedrag montant valor import umsatz"),
    PARTY("payee counterparty merchant member donor beneficiary empfanger auftraggeber naam name"),
    TEXT("description comment memo details narrative omschrijving mededeling verwendungszweck"
            + " detail libelle historico concepto descri note text reference");

    private final String words;

    ColumnMeaning(String words) {
        this.words = words;
    }

    public static Optional<ColumnMeaning> of(String name) {
        return Arrays.stream(values())
                .filter(meaning -> meaning.rank(name) >= 0)
                .findFirst();
    }

    /** Whether the name says that the column holds only money in, or only money out. */
    public static boolean isOneSide(String name) {
        return of(name).filter(meaning -> meaning == MONEY_IN || meaning == MONEY_OUT)
                .isPresent();
    }

    /** Of the columns that have this meaning, the one with the best word. */
    public <T> Optional<T> among(Stream<T> columns, Function<T, String> name) {
        return columns.filter(column -> of(name.apply(column)).equals(Optional.of(this)))
                .min(Comparator.comparingInt(column -> rank(name.apply(column))));
    }

    private int rank(String name) {
        String key = Cells.key(name);
        String[] all = words.split(" ", -1);
        return IntStream.range(0, all.length)
                .filter(i -> key.contains(Cells.key(all[i])))
                .findFirst()
                .orElse(-1);
    }
}
