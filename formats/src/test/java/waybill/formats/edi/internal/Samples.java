package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import waybill.formats.Content;
import waybill.formats.Limits;

/** Two sound interchanges of two orders each, and the conversions as strings. */
final class Samples {
    static final LocalDateTime NOW = LocalDateTime.of(2026, 3, 4, 5, 6);

    static final String X12 = """
            ISA*00*          *00*          *01*NORTH          *ZZ*SHOP           *260102*0900*U*00401*000000007*0*T*>~
            GS*PO*BUYING*SALES*20260102*0900*3*X*004010~
            ST*850*0001~
            BEG*00*SA*A1**20260102~
            PO1*1*2*EA>1*9.95**VP*Válve~
            SE*4*0001~
            ST*850*0002~
            BEG*00*SA*A2**20260102~
            N1*BY*LISA*92*7~
            SE*4*0002~
            GE*2*3~
            IEA*1*000000007~
            """;

    static final String EDIFACT = """
            UNA:+.? '
            UNB+UNOC:3+NORTH:14+SHOP:ZZ+260102:0900+R7++++++1'
            UNH+1+ORDERS:D:96A:UN'
            BGM+220+A1'
            IMD+F++:::Válve 1?+1?: it?'s ??'
            UNT+4+1'
            UNH+2+ORDERS:D:96A:UN'
            BGM+220+A2'
            UNT+3+2'
            UNZ+2+R7'
            """;

    private Samples() {}

    static String wrapped(String edi, int width) {
        return edi.replace("\n", "").replaceAll("(.{" + width + "})", "$1\r\n");
    }

    static String toXml(Content edi) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EdiToXml.convert(edi, Leniency.of(""), note -> {}, out);
        return out.toString(UTF_8);
    }

    static byte[] toEdi(String xml) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        XmlToEdi.convert(
                Content.of(xml), Limits.DEFAULT, (counter, width) -> width == 9 ? "000000042" : "43", NOW, out);
        return out.toByteArray();
    }

    static List<Piece> piecesOf(String edi) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        try (EdiFile file = new EdiFile(Content.of(edi), Limits.DEFAULT)) {
            for (Piece piece = file.next(); piece != null; piece = file.next()) {
                pieces.add(piece);
            }
        }
        return pieces;
    }

    static String textOf(Content content) throws IOException {
        try (InputStream in = content.open()) {
            return new String(in.readAllBytes(), content.isText() ? UTF_8 : ISO_8859_1);
        }
    }
}
