package waybill.formats.table.internal.text;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Scripts other than Latin. Rightly decoded, much of a text is its script's common characters; wrongly, little is. */
enum Script {
    CYRILLIC(
            "windows-1251",
            "(?iu)[оеаиіуыя]",
            0.3,
            "[а-я][А-Я]|[а-яА-Я][a-zA-Z][а-яА-Я]|[a-zA-Z]{2}[а-яА-Я]|[а-яА-Я][a-zA-Z]{2}|[°-±µ-·]|\\b[ыьъЫЬЪ]|(?iu)[бвгджзклмнпрстфхцчшщ]й"),
    JAPANESE("windows-31j", "[ぁ-ヶー０-９Ａ-Ｚ日付年月取引摘要内容入出金額残高支払預振込替手数料利息給与用店名番号口座円株式会社明細区分家賃電気現田中山本藤東京]", 0.3, "\\p{Co}"),
    /** Japanese banks write names in half-width kana. Their voicing marks tell them from other scripts' bytes. */
    HALF_WIDTH_KANA(
            "windows-31j",
            "[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｷｼﾁﾆﾋﾐﾘﾞ][ｬｭｮ]",
            0.06,
            "[^ｳｶ-ﾄﾊ-ﾎ][ﾞﾟ]|[^ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ][ｬｭｮ]|[｡｢｣､]|\\p{Co}"),
    CHINESE(
            "GBK",
            "[交易日期时间金额余收入支出摘要备注账户号名称对方类型币种人民转存取款消费工资利息银行卡付宝微信商品公司有限中国网上手续的一大市店超餐电水房租王李张刘陈海北京元现借贷发生]",
            0.3,
            "\\p{Co}"),
    KOREAN(
            "x-windows-949",
            "[거래일자시간적요내용입출금액잔고계좌번호이체급여카드수료은행점명구분메모원월세주식회사김박최정민영지현대한국서울신우리하나스마트편의비기상가전통보험결제날짜]",
            0.3,
            "\\p{Co}|\\p{IsHan}");

    private static final int FEWEST_CHARACTERS = 3;
    private static final int CHARACTERS_PER_FAULT = 50;

    private final String charset;
    private final Pattern common;
    private final double share;
    private final Pattern fault;

    Script(String charset, String common, double share, String fault) {
        this.charset = charset;
        this.common = Pattern.compile(common);
        this.share = share;
        this.fault = Pattern.compile(fault);
    }

    Charset charset() {
        return Charset.forName(charset);
    }

    boolean fits(String text) {
        long characters = text.chars().filter(c -> c >= 0x80).count();
        return characters >= FEWEST_CHARACTERS
                && text.indexOf('\uFFFD') < 0
                && common.matcher(text).results().count() >= characters * share
                && fault.matcher(text).results().count() * CHARACTERS_PER_FAULT <= characters;
    }
}
