package waybill.formats.statement.internal.export;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a currency in a cell or a header. {@code $}, {@code ¥} and {@code kr} name several, and so none. */
final class Currencies {
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
    private static final Pattern CODE = Pattern.compile("(?<!\\p{Alpha})[A-Z]{3}(?!\\p{Alpha})");
    private static final List<String> SIGNS = List.of(
            "€EUR", "£GBP", "₹INR", "₩KRW", "₽RUB", "₺TRY", "złPLN", "KčCZK", "R$BRL", "US$USD", "RMBCNY", "RURRUB",
            "人民币CNY", "美元USD", "港币HKD", "欧元EUR", "日元JPY", "円JPY", "EuroEUR");

    private Currencies() {}

    static boolean isCode(String word) {
        return CODES.contains(word);
    }

    /** The ISO 4217 code, or null. */
    static @Nullable String in(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        if (isCode(upper)) {
            return upper;
        }
        for (String sign : SIGNS) {
            if (text.contains(sign.substring(0, sign.length() - 3))) {
                return sign.substring(sign.length() - 3);
            }
        }
        return CODE.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(Currencies::isCode)
                .findFirst()
                .orElse(null);
    }
}
