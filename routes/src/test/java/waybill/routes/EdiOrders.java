package waybill.routes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import waybill.delivery.DryRun;

/** Turns EDI into canonical orders by the shipped stylesheets, and tells the result in a short form. */
final class EdiOrders implements AutoCloseable {
    private final RouteSet routes;

    EdiOrders(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(TestRoutes.SHIPPED.resolve("xslt"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                TestRoutes.write(home, TestRoutes.SHIPPED.relativize(file).toString(), Files.readString(file));
            }
        }
        routes = TestRoutes.withSteps(home, """
                - setProperty: { name: routeHandlesChanges, constant: "true" }
                - to: edi:to-xml
                - to: xslt:orders/*.xsl
                - to: queue:orders""");
    }

    /** An interchange around these segments, which have "~" between them. */
    static String x12(String type, String segments) {
        return "ISA*00*          *00*          *ZZ*SENDER         *ZZ*US             *260102*0900*U*00401*000000001*0*P*>~"
                + "GS*PO*SENDER*US*20260102*0900*1*X*004010~ST*" + type + "*0001~" + segments + "~SE*"
                + (segments.split("~").length + 2) + "*0001~GE*1*1~IEA*1*000000001~";
    }

    /** The same for EDIFACT, also with "~" between the segments. */
    static String edifact(String type, String segments) {
        return "UNB+UNOC:3+SENDER:14+US:14+260102:0900+1'UNH+1+" + type + ":D:96A:UN'" + segments.replace('~', '\'')
                + "'UNT+" + (segments.split("~").length + 2) + "+1'UNZ+1+1'";
    }

    /** Each element and attribute as "Name=value", or "parked: " and the reason. */
    String read(String interchange) {
        DryRun.Result result = TestRoutes.run(routes, "test", interchange);
        List<String> sends = TestRoutes.sends(result);
        return sends.isEmpty()
                ? "parked: " + result.reason()
                : sends.get(0)
                        .replaceAll("<(\\w+)>([^<]+)</\\1>", " $1=$2")
                        .replaceAll("^queue:orders <PurchaseOrder|</\\w+>|/?>|\"", "")
                        .replace('<', ' ')
                        .strip();
    }

    /** What follows the first "Item", or the reason. */
    String lines(String interchange) {
        return read(interchange).replaceFirst(".* Items Item ?", "");
    }

    @Override
    public void close() {
        routes.close();
    }
}
