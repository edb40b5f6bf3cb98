package waybill.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '"', textBlock = """
            ISA*00*          *01*opensesame*ZZ*SHOP   > ISA*00*          *01*xxxxxxxxxx*ZZ*SHOP
            ISA|03|user      |01|pw        |ZZ|SHOP   > ISA|03|user      |01|xxxxxxxxxx|ZZ|SHOP
            ISA*00*          *00*          *ZZ*SHOP   > ISA*00*          *00*          *ZZ*SHOP
            UNB+UNOC:3+A+B+260102:0900+7+p?+w:AA+ORD' > UNB+UNOC:3+A+B+260102:0900+7+***:AA+ORD'
            UNB+UNOC:3+A+B+260102:0900+7++ORDERS'     > UNB+UNOC:3+A+B+260102:0900+7++ORDERS'
            UNB+UNOC:3+A+B+260102:0900+7'UNH+1+ORD'   > UNB+UNOC:3+A+B+260102:0900+7'UNH+1+ORD'
            """)
    void anInterchangeIsShownWithoutItsPassword(String header, String shown) {
        assertThat(Secrets.maskDocument(header)).isEqualTo(shown);
    }
}
